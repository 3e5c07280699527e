#include "runtime/driver/scenarios.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "compiler/matrix/restriction.hpp"
#include "runtime/decomposition/subproblem/integer.hpp"
#include "runtime/driver/automatic.hpp"
#include "runtime/driver/options.hpp"
#include "runtime/driver/restate.hpp"
#include "runtime/numerics/conditioning.hpp"
#include "runtime/numerics/feasibility.hpp"
#include "runtime/numerics/points.hpp"

namespace bmc {
namespace {

Sizes sizes_of(const Decomposition& parts) {
  Sizes sizes{
      parts.row_count,          parts.column_count,          static_cast<std::int64_t>(parts.master.rows.nonzeros()),
      parts.master.row_count(), parts.master.column_count(), static_cast<int>(parts.blocks.size())};
  for (const Block& block : parts.blocks)
    sizes.nonzeros += static_cast<std::int64_t>(block.recourse->rows.nonzeros() + block.technology->nonzeros());
  return sizes;
}

/// Whether the solution passes as it is. The first-stage columns lead the whole problem, so T's indices are the
/// whole's.
bool holds_plainly(const Decomposition& parts, const Outcome& outcome) {
  std::vector<ColumnKind> kinds = parts.master.kind;
  kinds.resize(parts.column_count);
  std::vector<Term> terms;
  for (const Block& block : parts.blocks) {
    const double step =
        telling_step(outcome.objective, block.recourse->cost, select<double>(outcome.levels, block.columns));
    for (int j = 0; j < block.column_count(); ++j) kinds[block.columns[j]] = block.recourse->kind[j];
    for (int i = 0; i < block.row_count(); ++i) {
      if (block.rows[i] == derived) continue;
      terms.assign((*block.technology)[i].begin(), (*block.technology)[i].end());
      for (const auto& [j, value] : block.recourse->rows[i]) terms.push_back({block.columns[j], value});
      if (!row_holds(terms, block.row_lower[i], block.row_upper[i], outcome.levels, tolerance.forgiven) ||
          leans_on_rounding(terms, block.row_lower[i], block.row_upper[i], outcome.levels, kinds, step))
        return false;
    }
  }
  return !is_remote(outcome.levels) && !leans_on_rounding(parts.master, outcome.levels, outcome.objective);
}

bool has_safeguards(const Decomposition& parts) {
  const auto has_one = [](const auto&... lists) {
    return (
        std::ranges::any_of(lists, [](double value) { return std::abs(value) >= safeguard && std::isfinite(value); }) ||
        ...);
  };
  const Problem& master = parts.master;
  return has_one(master.lower, master.upper, master.row_lower, master.row_upper) ||
         std::ranges::any_of(parts.blocks, [&](const Block& block) {
           return has_one(block.recourse->lower, block.recourse->upper, block.row_lower, block.row_upper);
         });
}

/// A solution is checked block by block. Only a verdict of another kind, or a doubt, takes the deterministic
/// equivalent.
Verdict judge(const Decomposition& parts, Outcome outcome, Gap gap, const Stop& stop, Observer& observer) {
  const bool needs_grounds = outcome.status == Status::infeasible || outcome.status == Status::unbounded ||
                             outcome.status == Status::numerical_error;
  if (!needs_grounds && (std::isinf(outcome.objective) || holds_plainly(parts, outcome))) return {std::move(outcome)};
  Problem whole = put_together(parts, false);
  whole.names = parts.names;
  return Judge{whole, {whole.row_count(), whole.column_count()}, gap, stop, observer}.check(std::move(outcome),
                                                                                            Provenance::reformulated);
}

}  // namespace

bool suits_scenarios(const TwoStage& program, const Orders& orders) {
  const Settings settings = apply_options(orders.flags);
  return settings.mode != Mode::direct && !settings.presolve && !orders.verify && orders.write.empty() &&
         !orders.needs_equivalent && !has_safeguards(program.parts) &&
         (settings.mode != Mode::automatic || !unfit_link(program.parts));
}

Result solve_scenarios(const std::string& name, TwoStage program, const Orders& orders, Reporter& reporter) {
  Settings settings = apply_options(orders.flags);
  const Stop stop(settings.time_limit - orders.seconds_spent, orders.interrupt);
  reporter.on_plan({.model = name,
                    .sense = program.sense,
                    .mode = settings.mode,
                    .sizes = sizes_of(program.parts),
                    .notes = orders.notes});
  if (orders.check_only) {
    check_integer_blocks(program.parts, settings);
    return {{.stop = true}};
  }

  Problem first_stage = program.parts.master;
  BendersInput input{std::move(program.parts), program.sense,
                     rounded(first_stage, std::vector<double>(first_stage.column_count())), orders.workers};
  if (settings.mode == Mode::automatic) settings = choose_settings(input.parts, orders.flags, reporter);
  Verdict outcome = judge(input.parts, solve_by_benders(input, settings, stop, reporter), settings.gap, stop, reporter);
  std::vector<double> levels = outcome.levels;
  if (std::isfinite(outcome.objective)) {  // The first stage alone, with the scenarios' cost as its constant.
    outcome.levels.resize(first_stage.column_count());
    first_stage.offset += outcome.objective - objective_at(first_stage, outcome.levels);
  }
  outcome.duals.clear();
  if (program.sense == Sense::maximize) flip_sense(first_stage);
  Result result = restate(first_stage, ObjectiveSubstitution::none(first_stage), std::move(outcome));
  if (result.solution) result.solution = {.column_levels = std::move(levels)};
  result.seconds = stop.seconds();
  return result;
}

}  // namespace bmc

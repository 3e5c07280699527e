#include "runtime/decomposition/benders.hpp"

#include <algorithm>
#include <cmath>

#include "grammar/wording/counted.hpp"
#include "runtime/decomposition/enumerate/enumerated_master.hpp"
#include "runtime/decomposition/infeasibility.hpp"
#include "runtime/decomposition/master/linear_master.hpp"
#include "runtime/decomposition/master/unbounded_master.hpp"
#include "runtime/decomposition/modes/classic.hpp"
#include "runtime/decomposition/modes/single_tree.hpp"
#include "runtime/decomposition/reformulations/feasibility_only.hpp"
#include "runtime/decomposition/reformulations/implied_links.hpp"
#include "runtime/decomposition/reformulations/tighten.hpp"
#include "runtime/decomposition/subproblem/integer.hpp"
#include "runtime/decomposition/techniques/lp_phase.hpp"
#include "runtime/decomposition/techniques/root_cuts.hpp"
#include "runtime/numerics/feasibility.hpp"

namespace bmc {
namespace {

Proposal checked_start(const Problem& master, const std::vector<double>& levels) {
  Proposal start{.levels = levels, .origin = Origin::start};
  for (int column = 0; column < master.column_count(); ++column) {
    double& level = start.levels[column];
    if (master.kind[column] == ColumnKind::integer && std::abs(level - std::round(level)) <= tolerance.integrality) {
      level = std::round(level);
    }
  }
  if (const auto violation = find_violation(master, start.levels)) {
    throw ModelError("the starting point is infeasible for the master: " + *violation,
                     "set the master variables' `.l` to a feasible point, or switch `start` off");
  }
  return start;
}

Ending run_mode(Run& run, std::optional<Proposal> start) {
  const Settings& settings = run.settings();
  std::optional<EnumeratedMaster> listed;
  if (settings.mode == Mode::enumerate) listed.emplace(run);
  LinearMaster master(run.parts(), settings, run.stop());

  const bool is_lp = !has_discrete_part(run.parts().master);
  if (settings.lp_phase || (is_lp && settings.stabilize != Stabilize::none)) {
    if (const auto ending = lp_phase(run, master, std::exchange(start, {}), listed ? &*listed : nullptr))
      return *ending;
  }
  if (listed) return classic(run, *listed, start);
  if (settings.root_cuts && !is_lp) {
    if (const auto ending = bound_master(run, master, std::exchange(start, {}))) return *ending;
    cut_root(run, master);
  }
  return settings.mode == Mode::single_tree ? single_tree(run, master, start) : classic(run, master, start);
}

/// Puts the master's and the blocks' parts of the incumbent together.
void assemble(const Run& run, Outcome& outcome) {
  const Decomposition& parts = run.parts();
  outcome.levels.assign(parts.column_count, 0);
  for (std::size_t k = 0; k < parts.master_columns.size(); ++k)
    outcome.levels[parts.master_columns[k]] = run.incumbent()[k];
  // With every master column fixed, the master's rows have no duals and the blocks' duals are the whole LP's.
  bool has_duals = std::ranges::count(parts.master.kind, ColumnKind::integer) == parts.master.column_count();
  has_duals = has_duals && std::ranges::none_of(parts.blocks, &Block::has_integers);
  const std::span<const BlockAnswer> answers = run.incumbent_answers();
  if (has_duals) outcome.duals.assign(parts.row_count, 0);
  for (std::size_t k = 0; k < parts.blocks.size(); ++k) {
    const Block& block = parts.blocks[k];
    const BlockAnswer& answer = answers[k];
    for (int j = 0; j < block.column_count(); ++j) outcome.levels[block.columns[j]] = answer.levels[j];
    for (int i = 0; has_duals && i < block.row_count(); ++i) {
      if (block.rows[i] != derived) outcome.duals[block.rows[i]] = answer.multipliers[i];
      has_duals = block.rows[i] != derived || answer.multipliers[i] == 0;
    }
  }
  if (!has_duals) outcome.duals.clear();
}

/// The status is `unbounded` for a model that has no finite optimum, whether or not it has a solution.
Outcome attempt(Run& run, const std::optional<Proposal>& start) {
  Outcome outcome;
  try {
    const Ending ending = run_mode(run, start);
    if (ending == Ending::no_finite_optimum) outcome.status = Status::unbounded;
    if (ending == Ending::master_infeasible) {
      outcome.status = Status::infeasible;
      outcome.reason = explain_infeasibility(run.parts(), run.feasibility_cuts(), run.stop());
    }
  } catch (const Stopped& stopped) {
    outcome.status = stopped.status;
  } catch (const NumericalTrouble& trouble) {
    outcome.status = Status::numerical_error;
    outcome.reason = trouble.what();
  }
  if (run.has_news()) run.end_cycle();
  if (const std::string traffic = run.traffic(); !traffic.empty()) run.observer().on_note(traffic);
  outcome.cycles = run.cycles();
  outcome.nodes = run.nodes();
  if (outcome.status == Status::unbounded) return outcome;
  outcome.bound = run.lower();
  outcome.objective = run.upper();
  if (std::isfinite(outcome.objective)) assemble(run, outcome);
  return outcome;
}

void remove_costs(Decomposition& parts) {
  std::ranges::fill(parts.master.cost, 0);
  std::shared_ptr<const Problem> original;
  std::shared_ptr<Problem> costless;
  for (Block& block : parts.blocks) {
    if (block.recourse != original) {
      original = block.recourse;
      costless = std::make_shared<Problem>(*original);
      std::ranges::fill(costless->cost, 0);
    }
    block.recourse = costless;
  }
}

}  // namespace

Outcome solve_by_benders(BendersInput& input, const Settings& settings, const Stop& stop, Observer& observer) {
  check_integer_blocks(input.parts, settings);
  std::optional<Proposal> start;
  if (settings.start) start = checked_start(input.parts.master, input.start);
  if (const std::int64_t links = settings.strengthen ? add_implied_links(input.parts) : 0) {
    observer.on_note("Strengthening added " + counted(links, "row") + " of the form x <= u*y to the blocks.");
  }
  if (settings.tighten) {
    const int added = tighten(input.parts, stop);
    if (added > 0) observer.on_note("Tightening added " + counted(added, "row") + " to the master.");
  }
  if (settings.feasibility_only) {
    if (settings.mode == Mode::enumerate) {
      throw ModelError("`feasibility-only` gives the master a continuous variable, which `enumerate` cannot list",
                       "switch `feasibility-only` off, or use `classic` or `single-tree`");
    }
    move_costs_into_rows(input.parts, settings.cut_groups);
    if (start) start->levels.resize(input.parts.master.column_count());
  }
  Outcome first;
  {
    Run run(input.parts, settings, stop, observer, {.sense = input.sense}, input.workers);
    first = attempt(run, start);
    if (first.status != Status::unbounded || std::isfinite(run.upper())) return first;
  }

  observer.on_note(
      "The objective can improve without end. Looking for any solution, to tell unbounded from infeasible.");
  remove_costs(input.parts);
  Run run(input.parts, settings, stop, observer, {.hides_bounds = true, .earlier_cycles = first.cycles}, input.workers);
  const Outcome second = attempt(run, start);
  return {.status = std::isfinite(second.objective) ? Status::unbounded : second.status,
          .bound = second.status == Status::infeasible ? infinity : -infinity,
          .cycles = second.cycles,
          .nodes = first.nodes + second.nodes,
          .reason = second.reason};
}

}  // namespace bmc

#include "runtime/driver/solve.hpp"

#include <algorithm>
#include <cmath>

#include "compiler/matrix/restriction.hpp"
#include "compiler/partition/objective.hpp"
#include "compiler/partition/partition.hpp"
#include "runtime/decomposition/subproblem/integer.hpp"
#include "runtime/driver/automatic.hpp"
#include "runtime/driver/core_problem.hpp"
#include "runtime/driver/direct.hpp"
#include "runtime/driver/export.hpp"
#include "runtime/driver/options.hpp"
#include "runtime/driver/presolved.hpp"
#include "runtime/driver/result.hpp"

namespace bmc {
namespace {

bool asks_for_benders(const SolveRequest& request, const Settings& settings, std::span<const OptionSetting> given) {
  if (settings.mode == Mode::direct) return false;
  const auto is_tagged = [](const Placement& placement) { return placement.kind != Placement::Kind::untagged; };
  return request.using_benders || is_given(given, "mode") || std::ranges::any_of(request.tags.columns, is_tagged);
}

/// None, with a note in the plan, if one side would be empty.
std::optional<Partition> try_partition(const ObjectiveSubstitution& reduced, Plan& plan) {
  Partition parts;
  try {
    parts = partition(reduced.problem(), reduced.tags());
  } catch (const ModelError& error) {
    if (!error.row()) throw;
    throw ModelError(error.what(), error.remedy(), reduced.written_row(*error.row()));
  }
  if (parts.master_column_count() == 0 || parts.block_count() == 0) {
    plan.notes.push_back(std::string("No variable is in ") +
                         (parts.block_count() == 0 ? "a subproblem" : "the master") +
                         ", so the model is solved whole.");
    return std::nullopt;
  }
  plan.sizes.master_rows = parts.master_row_count();
  plan.sizes.master_columns = parts.master_column_count();
  plan.sizes.blocks = parts.block_count();
  return parts;
}

bool has_integer_blocks(const Problem& problem, const Partition& parts) {
  for (int column = 0; column < problem.column_count(); ++column) {
    if (is_whole(problem.kind[column]) && parts.column_block[column] != Partition::master) return true;
  }
  return false;
}

Outcome solve_core(const Problem& core, const Approach& approach, Sense sense, const Stop& stop, Workers* workers,
                   Reporter& reporter) {
  Settings settings = approach.settings;
  if (!approach.parts) {
    reporter.on_choice(Mode::direct, "");
    return solve_directly(core, settings.gap, stop);
  }
  BendersInput input{decompose(core, *approach.parts), sense, {}, workers};
  if (settings.mode == Mode::automatic) {
    settings = choose_settings(input.parts, approach.given, reporter);
    settings.start = approach.settings.start;
  }
  input.start = select<double>(approach.levels, input.parts.master_columns);
  Outcome outcome = solve_by_benders(input, settings, stop, reporter);
  if (outcome.status != Status::unbounded || core.sos.empty()) return outcome;
  reporter.on_note("An SOS set may forbid the unbounded direction, so the model is solved whole.");
  return solve_directly(core, settings.gap, stop);
}

}  // namespace

Result solve(const SolveRequest& request, const Orders& orders, Reporter& reporter) {
  std::vector<OptionSetting> given = request.options;
  given.insert(given.end(), orders.flags.begin(), orders.flags.end());
  const Settings settings = apply_options(given);
  const Stop stop(settings.time_limit, orders.interrupt);

  const ObjectiveSubstitution reduced(request.problem, request.tags);
  const Problem& problem = reduced.problem();
  Plan plan{.model = request.model, .sense = problem.sense, .notes = orders.notes};
  plan.sizes = {problem.row_count(), problem.column_count(), static_cast<std::int64_t>(problem.rows.nonzeros())};
  std::optional<Partition> parts;
  if (asks_for_benders(request, settings, given)) parts = try_partition(reduced, plan);
  plan.mode = parts ? settings.mode : Mode::direct;
  reporter.on_plan(plan);
  reporter.on_formulation({request.problem, reduced, parts ? &*parts : nullptr, settings, orders.stops_at_plan()});
  if (!orders.write.empty())
    reporter.on_note(export_problem(orders.write, request.model, problem, parts, orders.notes));
  const bool checks_blocks = orders.check_only && parts && has_integer_blocks(problem, *parts);
  if (orders.stops_at_plan() && !checks_blocks) return {{.stop = true}};

  Approach approach{std::move(parts), reduced.reduce(request.levels), settings, given};
  const Problem core = core_problem(problem, approach.levels);
  if (approach.parts) {
    approach.parts->column_block.resize(core.column_count(), Partition::master);
    approach.parts->row_block.resize(core.row_count(), Partition::master);
  }
  if (checks_blocks) {
    check_integer_blocks(decompose(core, approach.parts.value()), settings);
    return {{.stop = true}};
  }
  const CoreSolver solver = [&](const Problem& given_core, const Approach& how) {
    return solve_core(given_core, how, problem.sense, stop, orders.workers, reporter);
  };
  Outcome outcome = settings.presolve ? solve_presolved(core, reduced.tags(), approach, stop, reporter, solver)
                                      : solver(core, approach);
  if (request.marginals_read || reporter.needs_marginals()) find_duals(core, outcome, stop);
  Result result = as_written(request.problem, reduced, std::move(outcome));
  result.seconds = stop.seconds();
  if (orders.verify && result.status != Status::interrupted) {
    const Stop own_limit(settings.time_limit, orders.interrupt);
    const Result whole = as_written(request.problem, reduced, solve_directly(core, settings.gap, own_limit));
    result.verification = compare(result, whole, problem.sense);
  }
  result.stop = stop.reason() == Status::interrupted;
  reporter.on_result(request.problem, result);
  return result;
}

}  // namespace bmc

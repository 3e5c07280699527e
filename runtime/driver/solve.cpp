#include "runtime/driver/solve.hpp"
#include "runtime/decomposition/evaluation/block_order.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "compiler/matrix/restriction.hpp"
#include "runtime/decomposition/subproblem/integer.hpp"
#include "runtime/driver/automatic.hpp"
#include "runtime/driver/export.hpp"
#include "runtime/driver/plan.hpp"
#include "runtime/driver/presolved.hpp"
#include "runtime/driver/restate.hpp"
#include "runtime/engines/polish.hpp"
#include "runtime/numerics/conditioning.hpp"

namespace bmc {
namespace {

Core core_of(const SolveRequest& request, const Blueprint& blueprint) {
  return core_problem({blueprint.reduced.problem(), blueprint.reduced.reduce(request.levels), blueprint.parts});
}

/// Refuses now what the solve would refuse. Only a model with integers in a block can need it.
void check_blocks(const SolveRequest& request, const Blueprint& blueprint) {
  if (!blueprint.parts) return;
  const Problem& problem = blueprint.reduced.problem();
  for (int column = 0; column < problem.column_count(); ++column) {
    if (!is_whole(problem.kind[column]) || blueprint.parts->column_block[column] == Partition::master) continue;
    const Core core = core_of(request, blueprint);
    return check_integer_blocks(decompose(core.problem, *core.parts), blueprint.settings);
  }
}

Outcome run_mode(const Core& core, const Settings& asked, const Blueprint& blueprint, const Stop& stop,
                 Workers* workers, Reporter& reporter) {
  if (!core.parts) {
    reporter.on_choice(Mode::direct, "");
    return solve_whole(core.problem, {.gap = asked.gap, .solver = asked.solver}, stop);
  }

  const std::optional<Problem> open = without_safeguards(core.problem);
  BendersInput input{decompose(open ? *open : core.problem, *core.parts), blueprint.plan.sense, {}, workers};
  input.start = select<double>(core.levels, input.parts.master_columns);
  Settings settings = asked.mode == Mode::automatic ? choose_settings(input.parts, blueprint.given, reporter) : asked;
  settings.start = asked.start;
  settings.marginals = asked.marginals;
  if (asked.mode == Mode::automatic) order_for_groups(input.parts, settings.cut_groups);
  Outcome outcome = solve_by_benders(input, settings, stop, reporter);
  if (open && needs_safeguards(core.problem, outcome)) {
    reporter.on_note(
        fmt::format("Bounds of {:g} or more were left out, but may matter, so the model is solved whole.", safeguard));
  } else if (outcome.status == Status::unbounded && !core.problem.sos.empty()) {
    reporter.on_note("An SOS set may forbid the unbounded direction, so the model is solved whole.");
  } else {
    return outcome;
  }
  return solve_whole(core.problem, {.gap = settings.gap, .solver = settings.solver}, stop);
}

/// Where the mode has left none: those of the whole LP with the integers fixed. The levels stay as they are.
void find_duals(const Problem& core, Outcome& outcome, const Stop& stop) {
  if (std::isinf(outcome.objective) || !outcome.duals.empty()) return;
  try {
    if (auto fixed = solve_with_discrete_fixed(core, outcome.levels, stop)) outcome.duals = std::move(fixed->duals);
  } catch (const Stopped&) {
    return;  // The solution stands, without marginals.
  }
}

Result solve_as_planned(const SolveRequest& request, const Blueprint& blueprint, const Orders& orders, const Stop& stop,
                        Reporter& reporter) {
  const Core core = core_of(request, blueprint);
  const Written written{blueprint.reduced.problem().row_count(), blueprint.reduced.problem().column_count()};
  Settings settings = blueprint.settings;
  settings.marginals = request.marginals_read || reporter.needs_marginals();
  const CoreSolver solver = [&](const Core& given, const Settings& asked) {
    return run_mode(given, asked, blueprint, stop, orders.workers, reporter);
  };

  Outcome outcome = settings.presolve
                        ? solve_presolved(core, blueprint.reduced.tags(), settings, stop, reporter, solver)
                        : solver(core, settings);
  const Provenance provenance = core.parts || settings.presolve ? Provenance::reformulated : Provenance::whole;
  Verdict verdict =
      Judge{core.problem, written, settings.gap, stop, reporter, settings.solver}.check(std::move(outcome), provenance);
  if (settings.marginals) find_duals(core.problem, verdict, stop);
  Result result = restate(request.problem, blueprint.reduced, std::move(verdict));
  result.seconds = stop.seconds();

  if (orders.verify && result.status != Status::interrupted) {
    const Stop own_limit(settings.time_limit, orders.interrupt);
    Observer silent;
    const Judge judge{core.problem, written, settings.gap, own_limit, silent, settings.solver};
    Verdict whole = judge.check(solve_whole(core.problem, {.gap = settings.gap, .solver = settings.solver}, own_limit),
                                Provenance::whole);
    result.verification =
        compare(result, restate(request.problem, blueprint.reduced, std::move(whole)), blueprint.plan.sense);
  }
  result.stop = stop.reason() == Status::interrupted;
  reporter.on_result(request.problem, result);
  return result;
}

}  // namespace

Result solve(const SolveRequest& request, const Orders& orders, Reporter& reporter) {
  const Stop clock(infinity, orders.interrupt);
  const Blueprint blueprint(request, orders.flags, orders.notes);
  const Partition* parts = blueprint.parts ? &*blueprint.parts : nullptr;
  reporter.on_plan(blueprint.plan);
  reporter.on_formulation({request.problem, blueprint.reduced, parts, blueprint.settings, orders.stops_at_plan()});
  if (!orders.write.empty())
    reporter.on_note(
        export_problem(orders.write, request.model, blueprint.reduced.problem(), blueprint.parts, orders.notes));
  if (orders.check_only) check_blocks(request, blueprint);
  if (orders.stops_at_plan()) return {{.stop = true}};
  return solve_as_planned(request, blueprint, orders, clock.within(blueprint.settings.time_limit - clock.seconds()),
                          reporter);
}

}  // namespace bmc

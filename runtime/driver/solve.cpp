#include "runtime/driver/solve.hpp"
#include "runtime/decomposition/evaluation/block_order.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "compiler/matrix/restriction.hpp"
#include "runtime/decomposition/subproblem/integer.hpp"
#include "runtime/decomposition/techniques/kept_cuts.hpp"
#include "runtime/driver/assisted.hpp"
#include "runtime/driver/automatic.hpp"
#include "runtime/driver/export.hpp"
#include "runtime/driver/least_violation.hpp"
#include "runtime/driver/plan.hpp"
#include "runtime/driver/presolved.hpp"
#include "runtime/driver/restate.hpp"
#include "runtime/driver/staged.hpp"
#include "runtime/driver/user_side.hpp"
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

/// What a Benders run takes besides its core.
struct Surroundings {
  Workers* workers = nullptr;
  UserSide* user = nullptr;
  CutMemory* memory = nullptr;
  bool has_callbacks = false;
};

Outcome run_mode(const Core& core, const Settings& asked, const Blueprint& blueprint, const Stop& stop,
                 const Surroundings& around, Reporter& reporter) {
  if (!core.parts) {
    reporter.on_choice(Mode::direct, "");
    const MipOrders orders{.gap = asked.gap, .solver = asked.solver};
    return blueprint.uncut_parts && !asked.presolve ? solve_assisted(core.problem, *blueprint.uncut_parts, orders, stop)
                                                    : solve_whole(core.problem, orders, stop);
  }

  const std::optional<Problem> open = around.has_callbacks ? std::nullopt : without_safeguards(core.problem);
  BendersInput input{decompose(open ? *open : core.problem, *core.parts),
                     blueprint.plan.sense,
                     {},
                     around.workers,
                     nullptr,
                     around.memory};
  input.start = select<double>(core.levels, input.parts.master_columns);
  Settings settings = asked.mode == Mode::automatic ? choose_settings(input.parts, blueprint.given, reporter) : asked;
  settings.start = asked.start;
  settings.marginals = asked.marginals;
  if (asked.mode == Mode::automatic) order_for_groups(input.parts, settings.cut_groups);
  if (around.user != nullptr) input.user = around.user->equip(input.parts, settings, reporter);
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

CutMemory* memory_of(const SolveRequest& request, const Orders& orders) {
  if (!orders.memories) return nullptr;
  std::shared_ptr<CutMemory>& memory = (*orders.memories)[request.model];
  if (!memory) memory = std::make_shared<CutMemory>();
  return memory.get();
}

Written all_of(const Problem& problem) { return {problem.row_count(), problem.column_count()}; }

/// Leaves the user's cuts out, unless there is no subproblem: they are then a part of the model.
Verification verify(const SolveRequest& request, const Blueprint& blueprint, const Core& core, const UserSide& user,
                    const Result& result, const Stop& stop) {
  const Settings& settings = blueprint.settings;
  std::optional<Problem> with_cuts;
  if (request.own.has_callbacks() && blueprint.plan.sizes.blocks == 0) with_cuts = user.core_with_cuts();
  const Problem& problem = with_cuts ? *with_cuts : core.problem;
  Observer silent;
  const Judge judge{problem, all_of(blueprint.reduced.problem()), settings.gap, stop, silent, settings.solver, false,
                    false};
  Verdict whole =
      judge.check(solve_whole(problem, {.gap = settings.gap, .solver = settings.solver}, stop), Provenance::whole);
  const std::string culprit = std::isfinite(whole.objective) ? user.culprit(whole.levels) : "";
  Verification check =
      compare(result, restate(request.problem, blueprint.reduced, std::move(whole)), blueprint.plan.sense);
  if (!check.agrees) check.culprit = culprit;
  return check;
}

Result solve_as_planned(const SolveRequest& request, const Blueprint& blueprint, const Orders& orders, const Stop& stop,
                        Reporter& reporter) {
  const Core core = core_of(request, blueprint);
  Settings settings = blueprint.settings;
  settings.marginals = request.marginals_read || reporter.needs_marginals();
  UserSide user(request, blueprint, core, stop);
  const bool has_callbacks = request.own.has_callbacks();
  const Surroundings around{orders.workers, settings.presolve ? nullptr : &user, memory_of(request, orders),
                            has_callbacks};
  const CoreSolver solver = [&](const Core& given, const Settings& asked) {
    return run_mode(given, asked, blueprint, stop, around, reporter);
  };
  Outcome outcome = settings.presolve
                        ? solve_presolved(core, blueprint.reduced.tags(), settings, stop, reporter, solver)
                        : solver(core, settings);

  std::optional<Problem> with_cuts;
  if (has_callbacks) {
    with_cuts = user.core_with_cuts();
    outcome.suspects.clear();
  }
  const Problem& problem = with_cuts ? *with_cuts : core.problem;
  Written written = all_of(blueprint.reduced.problem());
  if (with_cuts) written.rows = with_cuts->row_count();
  const Provenance provenance = core.parts || settings.presolve ? Provenance::reformulated : Provenance::whole;
  Verdict verdict =
      Judge{problem, written, settings.gap, stop, reporter, settings.solver, has_callbacks, !request.nested_seconds}
          .check(std::move(outcome), provenance);
  if (settings.marginals) find_duals(problem, verdict, stop);
  const std::vector<double> levels = verdict.levels;
  Result result = restate(request.problem, blueprint.reduced, std::move(verdict));
  user.restate(levels, result);
  if (result.status == Status::infeasible && (request.marginals_read || request.violation_read))
    result.violation = least_violation(request.problem, stop);
  result.seconds = stop.seconds();

  if (orders.verify && result.status != Status::interrupted)
    result.verification = verify(request, blueprint, core, user, result, Stop(settings.time_limit, orders.interrupt));
  result.stop = stop.reason() == Status::interrupted;
  reporter.on_result(request.problem, result);
  return result;
}

}  // namespace

Result solve(const SolveRequest& request, const Orders& orders, Reporter& reporter) {
  if (request.staged) return solve_staged(request, orders, reporter);
  const Stop clock(infinity, orders.interrupt);
  const Blueprint blueprint(request, orders.flags, orders.notes);
  const double time_limit = std::min(blueprint.settings.time_limit, request.nested_seconds.value_or(infinity));
  const Partition* parts = blueprint.parts ? &*blueprint.parts : nullptr;
  reporter.on_plan(blueprint.plan);
  reporter.on_formulation({request.problem, blueprint.reduced, parts, blueprint.settings, orders.stops_at_plan()});
  if (!orders.write.empty())
    reporter.on_note(
        export_problem(orders.write, request.model, blueprint.reduced.problem(), blueprint.parts, orders.notes));
  if (!orders.write.empty() && (request.own.has_callbacks() || !request.own.claims.empty()))
    reporter.on_note("The file has none of your own cuts.");
  if (orders.check_only) check_blocks(request, blueprint);
  if (orders.stops_at_plan()) return {{.stop = true}};
  return solve_as_planned(request, blueprint, orders, clock.within(time_limit - orders.seconds_spent - clock.seconds()),
                          reporter);
}

Result solve_nested(const SolveRequest& request, const std::atomic<bool>* interrupt) {
  Reporter silent;
  return solve(request, {.interrupt = interrupt}, silent);
}

}  // namespace bmc

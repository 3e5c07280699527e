#include "runtime/decomposition/loop/unbounded_master.hpp"

#include <utility>

namespace bmc {

namespace {

/// The user's callbacks see no rays, so classic cycles give each theta its first bound. False if no point is left.
bool bound_at_points(Run& run, LinearMaster& master) {
  for (Proposal previous{.kind = Proposal::Kind::none}; !master.bounds_every_theta();) {
    const Proposal proposal = master.solve({});
    if (proposal.kind == Proposal::Kind::none) {
      run.raise_lower(infinity);
      return false;
    }
    if (proposal.repeats(previous))
      throw ModelError("no cut gives some recourse variable a bound",
                       "add a cut on each subproblem's own recourse variable, or on the sum alone");
    run.check_iteration_limit();
    run.evaluate(previous = proposal);
    run.end_cycle();
  }
  return true;
}

}  // namespace

std::optional<Ending> bound_master(Run& run, LinearMaster& master, const std::optional<Proposal>& start) {
  run.check_iteration_limit();
  if (start) {
    const Evaluation evaluation = run.evaluate(*start);
    if (run.shows_no_finite_optimum(*start, evaluation)) return Ending::no_finite_optimum;
    run.add_violated_cuts(master, *start, evaluation);
  }
  if (run.settings().only_own_cuts && !bound_at_points(run, master)) return Ending::master_infeasible;
  Proposal proposal{.kind = Proposal::Kind::ray, .levels = std::vector<double>(run.parts().master.column_count())};
  if (master.bounds_every_theta()) proposal = master.solve_relaxed();
  while (proposal.kind == Proposal::Kind::ray) {
    const Evaluation evaluation = run.evaluate(proposal);
    if (run.shows_no_finite_optimum(proposal, evaluation)) return Ending::no_finite_optimum;
    run.add_violated_cuts(master, proposal, evaluation);
    const Proposal previous = std::exchange(proposal, master.solve_relaxed());
    if (proposal.repeats(previous)) throw NumericalTrouble("the master is unbounded, and no cut removes its ray");
  }
  if (proposal.kind != Proposal::Kind::none) return std::nullopt;
  run.raise_lower(infinity);
  return Ending::master_infeasible;
}

}  // namespace bmc

#include "runtime/decomposition/loop/unbounded_master.hpp"

#include <utility>

namespace bmc {

std::optional<Ending> bound_master(Run& run, LinearMaster& master, const std::optional<Proposal>& start) {
  run.check_iteration_limit();
  if (start) {
    const Evaluation evaluation = run.evaluate(*start);
    if (run.shows_no_finite_optimum(*start, evaluation)) return Ending::no_finite_optimum;
    run.add_violated_cuts(master, *start, evaluation);
  }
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

#include "runtime/decomposition/modes/classic.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace bmc {
namespace {

/// A master is solved to `most` (Geoffrion and Graves), but always well within the gap that is left. Its bound is
/// valid at any gap.
Gap master_gap(const Run& run, double most) {
  const double left = (run.upper() - run.lower()) / std::abs(run.upper());
  return {.relative = std::isfinite(left) ? std::min(most, left / 2) : most, .absolute = 0};
}

/// With exact masters and exact arithmetic, this would mean that the bounds have met.
bool has_stalled(const Proposal& before, const Proposal& after) {
  const bool came_from_master = !before.estimates.empty();
  return came_from_master && after.repeats(before);
}

}  // namespace

Ending classic(Run& run, Master& master, const std::optional<Proposal>& start, double roughness) {
  Proposal proposal = start ? *start : master.solve(master_gap(run, roughness));
  while (proposal.kind != Proposal::Kind::none) {
    run.check_iteration_limit();
    const Evaluation evaluation = run.evaluate(proposal);
    if (run.shows_no_finite_optimum(proposal, evaluation)) return Ending::no_finite_optimum;
    const int new_cuts = run.add_violated_cuts(master, proposal, evaluation);

    Proposal previous = std::exchange(proposal, master.solve(master_gap(run, roughness)));
    if (roughness > 0 && ((new_cuts == 0 && previous.origin == Origin::master) || has_stalled(previous, proposal))) {
      roughness = 0;
      proposal = master.solve(master_gap(run, roughness));
      previous = {};
    }
    run.count_nodes(proposal.nodes);
    run.raise_lower(proposal.bound);
    run.end_cycle();

    if (run.converged()) return Ending::converged;
    if (has_stalled(previous, proposal)) return run.end_stalled();
  }
  return Ending::master_infeasible;
}

}  // namespace bmc

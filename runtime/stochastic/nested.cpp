#include "runtime/stochastic/nested.hpp"

namespace bmc {
namespace {

/// For about half the work of a whole pass, or until they find nothing new.
void warm_up(Passes& passes) {
  constexpr int patience = 10;
  const ScenarioTree& tree = passes.tree();
  double branches = 0;
  for (const Fork& fork : tree.forks) branches += static_cast<double>(fork.branches.size());
  const auto paths = static_cast<std::int64_t>(tree.extent().nodes / (4 * branches));
  for (std::int64_t path = 0, idle = 0; path < paths && idle < patience; ++path) {
    if (passes.propose().kind != Proposal::Kind::point) return;
    idle = passes.learn_from(passes.draw_path()) == 0 ? idle + 1 : 0;
  }
}

}  // namespace

Ending nested(Passes& passes, bool warms_up) {
  if (!passes.bound_thetas()) return Ending::no_finite_optimum;
  const Bounds& bounds = passes.bounds();
  const Gap& gap = passes.settings().gap;
  while (true) {
    if (warms_up) warm_up(passes);
    const Proposal::Kind kind = passes.propose().kind;
    if (kind != Proposal::Kind::point)
      return kind == Proposal::Kind::ray ? Ending::no_finite_optimum : Ending::master_infeasible;
    passes.check_iteration_limit();
    const int new_cuts = passes.whole_pass();
    passes.propose();
    passes.end_cycle();
    if (gap.closed(bounds.lower(), bounds.upper())) return Ending::converged;
    if (new_cuts > 0) continue;
    if (gap.settled(bounds.lower(), bounds.upper())) return Ending::converged;
    throw NumericalTrouble("the passes have stalled: the gap is open, and no stage gives a new cut");
  }
}

}  // namespace bmc

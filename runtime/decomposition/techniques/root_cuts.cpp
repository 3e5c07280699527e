#include "runtime/decomposition/techniques/root_cuts.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/engines/search/general_cuts.hpp"

namespace bmc {
namespace {

constexpr int most_rounds = 20;

constexpr double worthwhile_share = 0.02;

}  // namespace

void cut_root(Run& run, LinearMaster& master) {
  Proposal proposal = master.solve_relaxed();
  for (int round = 0; round < most_rounds && proposal.kind == Proposal::Kind::point && !run.converged(); ++round) {
    const double before = proposal.bound;
    master.relaxation().unload_slack_cuts(2);
    if (master.relaxation().solve() != LpStatus::optimal || !add_tableau_cuts(master.relaxation())) return;
    proposal = master.solve_relaxed();
    if (proposal.kind != Proposal::Kind::point) return;
    run.add_violated_cuts(master, proposal, run.evaluate(proposal));
    proposal = master.solve_relaxed();
    run.raise_lower(proposal.bound);
    constexpr double guessed_gap = 0.05;
    const double gap = std::min(run.upper() - before, guessed_gap * std::abs(before));
    if (proposal.bound - before <= worthwhile_share * gap) return;
  }
}

}  // namespace bmc

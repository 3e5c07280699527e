#include "runtime/decomposition/techniques/root_cuts.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "runtime/engines/coin/cgl.hpp"
#include "runtime/numerics/conditioning.hpp"

namespace bmc {
namespace {

constexpr int most_rounds = 20;
constexpr std::size_t most_cuts_in_a_round = 50;
constexpr double worthwhile_share = 0.02;

/// The distance from the point to the row.
double depth(const Inequality& row, std::span<const double> point) {
  double norm = 0;
  for (const Term& term : row.terms) norm += term.value * term.value;
  return (row.lower - dot(row.terms, point)) / std::sqrt(norm);
}

bool add_deepest_cuts(Relaxation& relaxation) {
  const Lp& lp = relaxation.lp();
  Problem loaded = lp.scaled_problem();  // Its columns are not scaled.
  loaded.kind = relaxation.problem().kind;
  // Cgl's cuts come with no proof, so they are taken only where its tolerances are far below the numbers.
  if (conditioning_of(loaded) != Conditioning::ordinary || std::ranges::any_of(far_origin(loaded), std::identity{}))
    return false;
  std::vector<std::pair<double, Inequality>> cuts;
  for (Inequality& row : cgl_cuts(loaded, lp.basis(), relaxation.stop())) {
    const double distance = depth(row, lp.levels());
    if (distance > tolerance.caution) cuts.emplace_back(-distance, std::move(row));
  }
  std::ranges::stable_sort(cuts, {}, &std::pair<double, Inequality>::first);
  cuts.resize(std::min(cuts.size(), most_cuts_in_a_round));
  for (auto& [distance, row] : cuts) relaxation.add_cut(std::move(row));
  return !cuts.empty();
}

}  // namespace

void cut_root(Run& run, LinearMaster& master) {
  Proposal proposal = master.solve_relaxed();
  for (int round = 0; round < most_rounds && proposal.kind == Proposal::Kind::point && !run.converged(); ++round) {
    const double before = proposal.bound;
    master.relaxation().unload_slack_cuts(2);
    if (master.relaxation().solve() != LpStatus::optimal || !add_deepest_cuts(master.relaxation())) return;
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

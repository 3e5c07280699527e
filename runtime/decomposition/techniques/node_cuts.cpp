#include "runtime/decomposition/techniques/node_cuts.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/numerics/points.hpp"

namespace bmc {
namespace {

/// A search that outlasts any hand calculation also cuts at fractional points, without which its bound can crawl.
constexpr std::int64_t nodes_by_the_book = 200;
constexpr int shallow_depth = 3;
constexpr int most_rounds_at_root = 20;
constexpr int most_rounds = 3;

}  // namespace

bool NodeCuts::at_fractional(const NodeView& node) {
  if (!are_worthwhile(node)) return false;
  Proposal proposal = master_.proposal_at(node.point);
  proposal.origin = Origin::node;
  proposal.can_wait = true;
  return run_.add_violated_cuts(master_, proposal, run_.evaluate(proposal)) > 0;
}

void NodeCuts::after_evaluation(Run& run, const Proposal& proposal, const Query& /*query*/, Evaluation& evaluation) {
  if (proposal.origin != Origin::node && proposal.origin != Origin::master) return;
  last_cost_ = objective_at(run.parts().master, proposal.levels) + evaluation.recourse;
  ++evaluations_;
}

bool NodeCuts::are_worthwhile(const NodeView& node) const {
  if (run_.settings().node_cuts == Cutting::late && node.nodes <= nodes_by_the_book) return false;

  if (node.round >= (node.depth == 0 ? most_rounds_at_root : most_rounds)) return false;
  const double tree_work = static_cast<double>(run_.master_work()) / 3;
  if ((node.depth > shallow_depth || node.is_aside) &&
      evaluations_ * static_cast<double>(run_.evaluation_work()) > tree_work)
    return false;
  // No cut can lift the node's bound above the true cost of a point in it.
  const double to_prune = std::min(node.incumbent - node.bound, std::abs(node.bound) / 10);
  return node.round == 0 || last_cost_ - node.bound >= to_prune / 2;
}

}  // namespace bmc

// When the tree solves the blocks at a fractional point.
//
// Such cuts shrink the tree, but one round can cost as much as hundreds of nodes. They are made near the root, and
// below it only while their work stays within a third of the tree's own. Work is counted, not timed, so that a run
// can be repeated.
#pragma once

#include "runtime/decomposition/loop/run.hpp"
#include "runtime/decomposition/master/linear_master.hpp"
#include "runtime/engines/search/tree_plugin.hpp"

namespace bmc {

class NodeCuts : public TreePlugin, public Technique {
 public:
  NodeCuts(Run& run, LinearMaster& master) : run_(run), master_(master) {}

  bool at_fractional(const NodeView& node) override;
  void after_evaluation(Run& run, const Proposal& proposal, const Query& query, Evaluation& evaluation) override;

 private:
  [[nodiscard]] bool are_worthwhile(const NodeView& node) const;

  Run& run_;
  LinearMaster& master_;

  double evaluations_ = 0;
  double last_cost_ = infinity;  ///< The true cost of the point that was last evaluated.
};

}  // namespace bmc

// When the tree solves the blocks at a fractional point.
//
// Such cuts shrink the tree, but one round can cost as much as hundreds of nodes. They are made near the root, and
// below it only while their work stays within half of the tree's own. Work is counted, not timed, so that a run
// can be repeated.
#pragma once

#include <cstdint>

#include "runtime/decomposition/decomposition.hpp"
#include "runtime/engines/lp.hpp"

namespace bmc {

class NodeCuts {
 public:
  struct Node {
    double bound = 0;
    double incumbent = infinity;
    int depth = 0;
    int round = 0;  ///< Of cuts at this node so far.
    std::int64_t count = 0;
  };

  NodeCuts(const Decomposition& parts, const Lp& master);

  [[nodiscard]] bool are_worthwhile(const Node& node) const;
  /// The blocks were solved at a point that truly costs this much.
  void record(double cost) {
    last_cost_ = cost;
    ++evaluations_;
  }

 private:
  const Lp& master_;
  double evaluation_work_ = 0;
  double evaluations_ = 0;
  double last_cost_ = infinity;
};

}  // namespace bmc

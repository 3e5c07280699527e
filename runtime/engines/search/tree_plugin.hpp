// What has a say at the tree's fractional points: a source of cuts, or a heuristic. The tree does not know which.
#pragma once

#include <cstdint>
#include <span>

namespace bmc {

struct NodeView {
  std::span<const double> point;
  double bound = 0;
  double incumbent = 0;
  int depth = 0;
  int round = 0;  ///< Of cuts at this node so far.
  std::int64_t nodes = 0;
  /// It lies in a heuristic's own small tree, where the root's bounds do not hold for the whole search.
  bool is_aside = false;
};

class TreePlugin {
 public:
  virtual ~TreePlugin() = default;
  /// True if the node's LP should be solved again. Otherwise the LP must be as it was.
  virtual bool at_fractional(const NodeView& node) = 0;
};

}  // namespace bmc

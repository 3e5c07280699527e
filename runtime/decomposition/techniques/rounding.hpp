// A primal heuristic: round a fractional point of the master, and solve the blocks there.
//
// The fractional columns are ranked by their fraction, and the first k go up, for a few k near the sum of the
// fractions. That suits both a budget and a covering row, where rounding each to its nearest value rarely does.
#pragma once

#include <span>

#include "grammar/portable/hash_map.hpp"
#include "runtime/decomposition/loop/run.hpp"
#include "runtime/decomposition/master/linear_master.hpp"
#include "runtime/engines/search/tree_plugin.hpp"

namespace bmc {

class Rounding : public TreePlugin {
 public:
  Rounding(Run& run, LinearMaster& master) : run_(run), master_(master) {}

  /// Near the root, and at every tenth node.
  bool at_fractional(const NodeView& node) override;
  /// Tries the roundings that meet the master's rows, are new, and are not already shown by the cuts to be no better
  /// than the incumbent. The cuts that they yield go to the master's pool.
  void try_near(std::span<const double> point);

 private:
  /// False if the point breaks a row of the master.
  bool try_point(const std::vector<double>& levels);

  Run& run_;
  LinearMaster& master_;
  HashSet<std::size_t> tried_;  ///< By hash: a collision only costs a try.
};

}  // namespace bmc

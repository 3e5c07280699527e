// Bounds on integer columns that a branch implies through single rows. The LP would find most of them, a pivot each.
#pragma once

#include <optional>
#include <vector>

#include "runtime/engines/search/branching.hpp"

namespace bmc {

class Propagation {
 public:
  /// Keeps a reference to the problem.
  explicit Propagation(const Problem& problem);

  /// Follows up on `changes`, which the LP already has. What they imply is set on the LP and appended to them.
  /// False if some row can no longer hold.
  bool follow(std::vector<BoundChange>& changes, Lp& lp);

 private:
  bool follow_side(int row, double sign, std::vector<BoundChange>& changes, Lp& lp) const;

  const Problem& problem_;
  SparseMatrix columns_;
  std::vector<std::size_t> seen_;  ///< For each row, how many changes there were when it was last looked at.
};

}  // namespace bmc

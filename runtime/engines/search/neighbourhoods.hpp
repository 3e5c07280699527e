// When the tree looks aside for a better solution, and where.
//
// A neighbourhood fixes the integer columns on which a node's relaxation agrees with the incumbent (RINS: Danna,
// Rothberg and Le Pape, 2005), or, the first time, leaves each only the whole numbers next to its level (RENS:
// Berthold, 2014). A small tree searches it. Those trees get a share of the main tree's nodes, which shrinks as they
// fail.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "runtime/engines/search/branching.hpp"

namespace bmc {

class Neighbourhoods {
 public:
  [[nodiscard]] bool is_due(std::int64_t nodes) const { return nodes >= next_; }
  /// Empty if it would be too wide to pay. `incumbent` may be empty, or lack the last, continuous columns.
  std::vector<BoundChange> around(const Problem& problem, std::span<const double> relaxed,
                                  std::span<const double> incumbent);
  [[nodiscard]] std::int64_t node_limit(std::int64_t nodes) const;
  void record(std::int64_t nodes, std::int64_t spent, bool has_gained);

 private:
  std::int64_t next_ = 0;
  int tries_ = 0;
  int failures_ = 0;  ///< In a row.
};

}  // namespace bmc

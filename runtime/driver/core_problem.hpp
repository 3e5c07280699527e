// The form that the algorithms take: a minimisation whose columns are continuous or integer.
//
// A semicontinuous x, 0 or in [l, u], gets a binary b with l b <= x <= u b. Where a bound is infinite, an SOS1 set of
// x and 1 - b stands in for its row, so that no big M is needed.
#pragma once

#include <optional>
#include <vector>

#include "compiler/partition/partition.hpp"

namespace bmc {

struct Core {
  /// Rows and columns keep their places. Those for semicontinuous columns follow them, and are the master's.
  Problem problem;
  std::vector<double> levels;      ///< The `.l` of each column.
  std::optional<Partition> parts;  ///< None to solve it whole.
};

Core core_problem(Core given);

}  // namespace bmc

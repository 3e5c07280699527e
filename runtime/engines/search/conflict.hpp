// Which rows make a problem infeasible.
#pragma once

#include <vector>

#include "compiler/matrix/problem.hpp"
#include "runtime/machine/stop.hpp"

namespace bmc {

struct Conflict {
  /// These cannot all hold within the columns' bounds. Empty if no small set was found.
  std::vector<int> rows;
  /// They can hold together, but only at points that are not integral.
  bool needs_integrality = false;
};

/// For a problem known to be infeasible. The effort is bounded, so the set need not be minimal.
Conflict find_conflict(Problem problem, const Stop& stop);

}  // namespace bmc

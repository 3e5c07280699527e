// The form that the algorithms take: a minimisation whose columns are continuous or integer.
//
// A semicontinuous x, 0 or in [l, u], gets a binary b with l b <= x <= u b. Where a bound is infinite, an SOS1 set of
// x and 1 - b stands in for its row, so that no big M is needed.
#pragma once

#include <vector>

#include "compiler/matrix/problem.hpp"

namespace bmc {

/// Rows and columns keep their places; those for semicontinuous columns follow them. `levels` is extended to match.
Problem core_problem(Problem problem, std::vector<double>& levels);

}  // namespace bmc

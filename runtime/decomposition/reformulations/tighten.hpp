// Master rows that the blocks imply.
//
// Take a block's row, or a sum of its rows, as a'x + t'y <= b. If each term has a bound a_j x_j >= g_j'y + h_j, then
//
//   (t + sum_j g_j)'y <= b - sum_j h_j
//
// holds at every solution. A bound comes from a linking row (x <= u y), or else from the column's own bounds.
#pragma once

#include "runtime/decomposition/decomposition.hpp"
#include "runtime/machine/stop.hpp"

namespace bmc {

/// Appends the rows to the master, and returns their number. Throws Stopped.
int tighten(Decomposition& parts, const Stop& stop);

}  // namespace bmc

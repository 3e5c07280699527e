// Sharpens a cut's slope on a switch that is off (Wentges, 1996).
//
// Let  sum_j a_j x_j <= k y  and  x_j <= u_j y.  At y = 0 the simplex method prices the x_j as if they could all rise
// to u_j, whatever the capacity. Any duals on these rows are optimal there, and the best are those of the knapsack min
// d'x subject to a'x <= k and 0 <= x <= u, with d the reduced costs under the other rows.
#pragma once

#include <span>
#include <vector>

#include "runtime/decomposition/cuts/cut.hpp"

namespace bmc {

class Lifting {
 public:
  /// Finds the capacity rows whose columns all have a link to the same switch.
  Lifting(const Problem& master, const Block& block);

  /// Moves multipliers between those rows and their links. `prices` are the reduced costs without the links.
  void apply(const Block& block, const Query& query, std::vector<double>& multipliers, std::span<double> prices) const;

 private:
  struct Capacity {
    int row = 0;
    Term size;                  ///< The switch, and k.
    std::vector<double> bound;  ///< u, for each term of the row.
  };
  std::vector<Capacity> capacities_;
};

}  // namespace bmc

// The numbers that a solve, or a step of one, gives back.
#pragma once

#include <vector>

namespace bmc {

/// Values for the rows and columns of a Problem. A marginal is the objective's change for a unit more of the bound.
struct Solution {
  std::vector<double> column_levels;
  std::vector<double> row_levels;
  std::vector<double> column_marginals;  ///< Both kinds of marginal are empty unless they were computed.
  std::vector<double> row_marginals;
};

}  // namespace bmc

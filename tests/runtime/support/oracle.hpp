// A plain solver for tiny problems that shares no code with the product: a dense simplex in exact fractions, with
// Bland's rule, under breadth-first branching. It has no tolerance.
#pragma once

#include <optional>
#include <vector>

#include "compiler/solve_request.hpp"

namespace bmc::test {

struct Truth {
  Status status = Status::infeasible;
  double objective = 0;
  std::vector<double> levels;
  double unit = 1;  ///< What was 1 in the objective before its units were changed.
};

/// None if unbounded integers keep the search from ending.
std::optional<Truth> solve_by_oracle(const Problem& problem);

}  // namespace bmc::test

// The dual ratio test, with bound flipping and Harris's tolerance (Koberstein, 2005).
//
// As the dual step grows, each candidate's reduced cost reaches zero in turn. A boxed one can flip to its other bound
// and let the step go on, for as long as the leaving row stays infeasible.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

namespace bmc {

struct Breakpoint {
  int variable = 0;
  double pivot = 0;  ///< The size of its entry in the leaving row.
  double ratio = 0;  ///< The step at which its reduced cost is zero.
  double range = 0;  ///< Between its bounds.
};

/// Sorts the candidates, and returns the position of the one that enters; those before `flips` flip.
struct Entering {
  std::size_t position = 0;
  std::size_t flips = 0;
};

/// None if the row stays infeasible when all have flipped. `slack` is the dual feasibility tolerance.
std::optional<Entering> ratio_test(std::vector<Breakpoint>& candidates, double infeasibility, double slack);

}  // namespace bmc

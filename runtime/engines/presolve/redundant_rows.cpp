#include <cmath>

#include "runtime/engines/presolve/activity.hpp"
#include "runtime/engines/presolve/techniques.hpp"

namespace bmc::presolving {

Reductions redundant_rows(const Problem& problem) {
  Reductions found;
  for (int row = 0; row < problem.row_count(); ++row) {
    const Activity range = activity(problem, problem.rows[row]);
    const double lower = problem.row_lower[row];
    const double upper = problem.row_upper[row];
    const bool keeps_lower = range.least.value() >= lower;
    const bool keeps_upper = range.greatest.value() <= upper;
    if (keeps_lower && keeps_upper) {
      found.sides.push_back({row});
    } else if (problem.rows[row].empty()) {
      found.is_infeasible = true;
    } else if (keeps_lower && std::isfinite(lower)) {
      found.sides.push_back({row, -infinity, upper});
    } else if (keeps_upper && std::isfinite(upper)) {
      found.sides.push_back({row, lower, infinity});
    }
  }
  return found;
}

}  // namespace bmc::presolving

#include <cmath>

#include "runtime/engines/presolve/techniques.hpp"

namespace bmc::presolving {

Reductions fixed_columns(const Problem& problem) {
  const std::vector<bool> in_sos = sos_members(problem);
  Reductions found;
  for (int column = 0; column < problem.column_count(); ++column) {
    const double lower = problem.lower[column];
    if (lower > problem.upper[column]) found.is_infeasible = true;
    if (lower == problem.upper[column] && std::isfinite(lower) && !in_sos[column])
      found.removed_columns.push_back(column);
  }
  return found;
}

}  // namespace bmc::presolving

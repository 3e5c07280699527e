#include "runtime/engines/presolve/techniques.hpp"

namespace bmc::presolving {

Reductions singleton_rows(const Problem& problem) {
  const std::vector<bool> in_sos = sos_members(problem);
  Reductions found;
  for (int row = 0; row < problem.row_count(); ++row) {
    if (problem.rows[row].size() != 1) continue;
    const auto [column, value] = problem.rows[row].front();
    if (in_sos[column]) continue;
    Range range{column, problem.row_lower[row] / value, problem.row_upper[row] / value};
    if (value < 0) std::swap(range.lower, range.upper);
    found.bounds.push_back(range);
    found.sides.push_back({row});
  }
  return found;
}

}  // namespace bmc::presolving

#include <algorithm>
#include <cmath>

#include "runtime/engines/presolve/techniques.hpp"

namespace bmc::presolving {

Reductions dual_fixing(const Problem& problem) {
  std::vector<bool> locked_down(problem.column_count());
  std::vector<bool> locked_up(problem.column_count());
  for (int row = 0; row < problem.row_count(); ++row) {
    for (const auto& [column, value] : problem.rows[row]) {
      if (std::isfinite(problem.row_lower[row])) (value > 0 ? locked_down : locked_up)[column] = true;
      if (std::isfinite(problem.row_upper[row])) (value > 0 ? locked_up : locked_down)[column] = true;
    }
  }
  // A column that would go to infinity stays: only a solve can tell an unbounded model from an infeasible one.
  Reductions found;
  for (int column = 0; column < problem.column_count(); ++column) {
    const bool may_fall = problem.cost[column] >= 0 && !locked_down[column];
    const bool may_rise = problem.cost[column] <= 0 && !locked_up[column];
    const auto fix = [&](double level) { found.bounds.push_back({column, level, level}); };
    if (may_fall && may_rise) {
      fix(std::max(problem.lower[column], std::min(0.0, problem.upper[column])));
    } else if (may_fall && std::isfinite(problem.lower[column])) {
      fix(problem.lower[column]);
    } else if (may_rise && std::isfinite(problem.upper[column])) {
      fix(problem.upper[column]);
    }
  }
  return found;
}

}  // namespace bmc::presolving

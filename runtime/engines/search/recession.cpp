#include "runtime/engines/search/recession.hpp"

#include <algorithm>

#include "runtime/engines/lp.hpp"
#include "runtime/numerics/tolerances.hpp"

namespace bmc {

std::optional<std::vector<double>> improving_ray(Problem problem, int boxed, const Stop& stop) {
  problem.offset = 0;
  for (std::vector<double>* bounds : {&problem.lower, &problem.upper, &problem.row_lower, &problem.row_upper}) {
    std::ranges::transform(*bounds, bounds->begin(), recede);
  }
  for (int column = 0; column < boxed; ++column) {
    problem.lower[column] = std::max(problem.lower[column], -1.0);
    problem.upper[column] = std::min(problem.upper[column], 1.0);
  }
  Lp lp(problem, stop);
  if (lp.solve() != LpStatus::optimal) throw NumericalTrouble("the search for an unbounded direction failed");
  std::vector<double> ray(lp.levels().begin(), lp.levels().end());
  double size = 0;
  for (int column = 0; column < problem.column_count(); ++column) {
    if (column < boxed && std::abs(ray[column]) <= tolerance.rounding) ray[column] = 0;
    size += std::abs(problem.cost[column] * ray[column]);
  }
  if (size == 0 || lp.objective() >= -tolerance.violation * size) return std::nullopt;
  return ray;
}

}  // namespace bmc

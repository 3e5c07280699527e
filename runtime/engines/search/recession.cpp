#include "runtime/engines/search/recession.hpp"

#include <algorithm>

#include "runtime/engines/lp.hpp"
#include "runtime/numerics/sum.hpp"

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
  if (lp.solve(Demand::solution) != LpStatus::optimal)
    throw NumericalTrouble("the search for an unbounded direction failed");
  std::vector<double> ray(lp.levels().begin(), lp.levels().end());
  Sum rate;
  for (int column = 0; column < problem.column_count(); ++column) rate.add(problem.cost[column] * ray[column]);
  if (rate.cleaned() >= 0) return std::nullopt;
  return ray;
}

}  // namespace bmc

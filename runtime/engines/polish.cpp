#include "runtime/engines/polish.hpp"

#include "runtime/numerics/conditioning.hpp"
#include "runtime/numerics/feasibility.hpp"
#include "runtime/numerics/points.hpp"

namespace bmc {

std::optional<LpSolution> solve_with_discrete_fixed(const Problem& problem, std::span<const double> levels,
                                                    const Stop& stop) {
  if (const std::optional<Problem> open = without_safeguards(problem)) {
    std::optional<LpSolution> solution = solve_with_discrete_fixed(*open, levels, stop);
    if (solution && !find_violation(problem, solution->levels)) return solution;
  }
  Problem fixed = problem;
  fix_discrete_part(fixed, levels);
  // The fixed columns move into the right-hand sides, so that a big M plays no part in the scaling.
  fixed.rows = {};
  std::vector<SafeSum> moved(problem.row_count());
  for (int row = 0; row < problem.row_count(); ++row) {
    for (const auto& [column, value] : problem.rows[row]) {
      if (fixed.is_fixed(column)) {
        moved[row].add(value * fixed.lower[column]);
      } else {
        fixed.rows.add(column, value);
      }
    }
    fixed.rows.end_row();
  }
  Lp lp(fixed, stop);
  for (int row = 0; row < problem.row_count(); ++row) {
    const double lower = problem.row_lower[row];
    const double upper = problem.row_upper[row];
    if (!fixed.rows[row].empty()) {
      lp.set_row_bounds(row, lower - moved[row].value(), upper - moved[row].value(),
                        moved[row].doubt() == 0 && is_exact(lower) && is_exact(upper) ? 0 : moved[row].size());
    } else if (row_holds(problem.rows[row], lower, upper, fixed.lower, tolerance.accepted)) {
      lp.set_row_bounds(row, -infinity, infinity);
    } else {
      return std::nullopt;
    }
  }
  try {
    if (lp.solve_with_presolve() != LpStatus::optimal) return std::nullopt;
  } catch (const NumericalTrouble&) {
    return std::nullopt;
  }
  return LpSolution{rounded(fixed, lp.levels()), lp.duals()};
}

}  // namespace bmc

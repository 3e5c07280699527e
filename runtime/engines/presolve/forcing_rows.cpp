#include "runtime/engines/presolve/activity.hpp"
#include "runtime/engines/presolve/techniques.hpp"
#include "runtime/numerics/feasibility.hpp"

namespace bmc::presolving {

Reductions forcing_rows(const Problem& problem) {
  Reductions found;
  for (int row = 0; row < problem.row_count(); ++row) {
    const Activity range = activity(problem, problem.rows[row]);
    // The slack must be too small to move any column, even after what rounding may have hidden of it.
    const auto forces = [&](double slack, const Extreme& end) {
      return slack + (epsilon * end.size / 2) <= tolerance.data.share * std::min(end.size, row_unit(problem.rows[row]));
    };
    const bool at_least = forces(problem.row_upper[row] - range.least.value(), range.least);
    if (!at_least && !forces(range.greatest.value() - problem.row_lower[row], range.greatest)) continue;
    for (const auto& [column, value] : problem.rows[row]) {
      const double level = (value > 0) == at_least ? problem.lower[column] : problem.upper[column];
      found.bounds.push_back({column, level, level});
    }
  }
  return found;
}

}  // namespace bmc::presolving

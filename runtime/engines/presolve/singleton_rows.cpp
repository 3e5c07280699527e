#include "runtime/engines/presolve/techniques.hpp"

#include <array>

#include "runtime/numerics/feasibility.hpp"
#include "runtime/numerics/judgement.hpp"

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
    // Beside a big M, what passes for a whole number can miss the row by far. Such a row stays.
    const auto fails_at = [&](double level) {
      return std::isfinite(level) && !row_holds(std::array{Term{0, value}}, problem.row_lower[row],
                                                problem.row_upper[row], std::array{level}, tolerance.solved);
    };
    if (problem.kind[column] == ColumnKind::integer && whole_above(range.lower) <= whole_below(range.upper) &&
        (fails_at(whole_above(range.lower)) || fails_at(whole_below(range.upper))))
      continue;
    found.bounds.push_back(range);
    found.sides.push_back({row});
  }
  return found;
}

}  // namespace bmc::presolving

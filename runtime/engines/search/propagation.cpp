#include "runtime/engines/search/propagation.hpp"

#include <cmath>

namespace bmc {

Propagation::Propagation(const Problem& problem)
    : problem_(problem), columns_(problem.rows.transposed(problem.column_count())) {}

bool Propagation::follow(std::vector<BoundChange>& changes, Lp& lp) {
  seen_.assign(problem_.row_count(), 0);
  // General integers can push each other's bounds along without end.
  const std::size_t most = changes.size() + problem_.column_count();
  for (std::size_t next = 0; next < changes.size() && next < most; ++next) {
    const BoundChange change = changes[next];
    for (const auto& [row, value] : columns_[change.column]) {
      // A higher lower bound on a positive term presses against the row's upper side, and so on.
      const bool presses_up = std::isfinite(value > 0 ? change.lower : change.upper);
      const bool presses_down = std::isfinite(value > 0 ? change.upper : change.lower);
      const bool is_pressed =
          (presses_up && problem_.row_upper[row] < infinity) || (presses_down && problem_.row_lower[row] > -infinity);
      if (!is_pressed || seen_[row] > next) continue;
      seen_[row] = changes.size();
      if (!follow_side(row, +1, changes, lp) || !follow_side(row, -1, changes, lp)) return false;
    }
  }
  return true;
}

/// For `sign * row <= side`.
bool Propagation::follow_side(int row, double sign, std::vector<BoundChange>& changes, Lp& lp) const {
  double room = sign > 0 ? problem_.row_upper[row] : -problem_.row_lower[row];
  if (std::isinf(room)) return true;
  double size = std::abs(room);
  for (const auto& [column, value] : problem_.rows[row]) {
    const double least = sign * value * (sign * value > 0 ? lp.lower(column) : lp.upper(column));
    room -= least;
    size = std::max({size, std::abs(least), problem_.kind[column] == ColumnKind::integer ? 0 : std::abs(value)});
  }
  if (!std::isfinite(room)) return true;
  room += tolerance.caution * size;
  if (room < 0) return false;
  for (const auto& [column, value] : problem_.rows[row]) {
    if (problem_.kind[column] != ColumnKind::integer) continue;
    const double lower = lp.lower(column);
    const double upper = lp.upper(column);
    const double steps = std::floor((room / std::abs(value)) + tolerance.integrality);
    if (steps >= upper - lower) continue;
    const BoundChange change =
        sign * value > 0 ? BoundChange{column, -infinity, lower + steps} : BoundChange{column, upper - steps, infinity};
    lp.set_column_bounds(column, std::max(lower, change.lower), std::min(upper, change.upper));
    changes.push_back(change);
  }
  return true;
}

}  // namespace bmc

// When a number is whole, when one cost exceeds another, and when a search has converged.
#pragma once

#include <algorithm>
#include <cmath>

#include "runtime/numerics/tolerances.hpp"

namespace bmc {

inline double distance_from_whole(double level) { return std::abs(level - std::round(level)); }

/// Worth trying as a whole number.
inline bool passes_for_whole(double level) { return distance_from_whole(level) <= tolerance.integrality; }

inline bool are_same(double a, double b) { return std::abs(a - b) <= tolerance.sameness + (2 * epsilon * std::abs(a)); }

/// An integer column's lower bound: rounded up, except for what arithmetic may have added to a whole number.
inline double whole_above(double bound) { return std::ceil(bound - tolerance.solved.of(1 + std::abs(bound), 1)) + 0.0; }
inline double whole_below(double bound) { return 0 - whole_above(-bound); }

/// Whether one cost is above another by more than rounding. `size` is that of the terms behind them.
inline bool exceeds(double cost, double other, double size = 0) {
  return cost - other > tolerance.noise.of(size, 1) + (tolerance.resolution * std::abs(cost));
}

/// Whether a bound is as near to a cost as arithmetic can bring it.
inline bool bounds_meet(double lower, double upper, double size = 0) {
  return std::isfinite(upper) &&
         upper - lower <= (tolerance.stall * std::abs(upper)) + tolerance.finest_objective + (2 * epsilon * size);
}

/// Whether a lower bound lies above the cost of a solution.
inline bool contradicts(double bound, double cost) {
  return std::isfinite(cost) && bound - cost > tolerance.agreement * std::max(1.0, std::abs(cost));
}

/// When a search may end.
struct Gap {
  double relative = 1e-6;
  double absolute = 1e-9;

  /// How far below `upper` a bound may stay.
  [[nodiscard]] double allowance(double upper) const {
    return std::isinf(upper) ? 0 : std::max(absolute, relative * std::abs(upper));
  }
  [[nodiscard]] bool closed(double lower, double upper) const {
    return std::isfinite(upper) && upper - lower <= allowance(upper);
  }
  /// Closed, or open by less than arithmetic can close.
  [[nodiscard]] bool settled(double lower, double upper, double size = 0) const {
    return bounds_meet(lower + allowance(upper), upper, size);
  }
};

}  // namespace bmc

// Every numerical tolerance of the runtime. Each is relative to the size of the terms that it compares.
#pragma once

#include <algorithm>
#include <cmath>

namespace bmc {

struct Tolerances {
  /// The simplex method's primal and dual feasibility, on the scaled problem.
  double simplex = 1e-8;
  /// A value this near a whole number is tried as that number. Nothing is accepted without exact rounding.
  double integrality = 1e-6;
  /// What rounding alone can add to a sum.
  double rounding = 1e-11;
  /// A cut must be violated by this much to count.
  double violation = 1e-9;
  /// Bounds that no cut can bring closer count as met when they are this near.
  double resolution = 1e-7;
  /// The checks on each cut, and on the final solution.
  double check = 1e-6;
};
inline constexpr Tolerances tolerance;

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
};

}  // namespace bmc

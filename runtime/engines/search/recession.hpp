// Directions in which a problem's relaxation is unbounded.
#pragma once

#include <cmath>
#include <optional>
#include <vector>

#include "compiler/matrix/problem.hpp"
#include "runtime/machine/stop.hpp"

namespace bmc {

/// A bound as a direction sees it: zero if it is finite.
inline double recede(double bound) { return std::isinf(bound) ? bound : 0; }

/// The direction that lowers the cost most, among those that every row and bound allows and that move each of the
/// first `boxed` columns by at most 1. None if no direction lowers it. The other columns must be held by rows.
std::optional<std::vector<double>> improving_ray(Problem problem, int boxed, const Stop& stop);

}  // namespace bmc

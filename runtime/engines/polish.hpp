// The LP that is left of a MIP at one of its points.
#pragma once

#include <optional>
#include <span>

#include "runtime/engines/lp.hpp"

namespace bmc {

/// The integer columns, and the SOS members that are zero, stay where `levels` has them. None unless that LP has an
/// optimum which passes its check. Throws Stopped.
std::optional<LpSolution> solve_with_discrete_fixed(const Problem& problem, std::span<const double> levels,
                                                    const Stop& stop);

}  // namespace bmc

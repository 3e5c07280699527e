// What a hand-written loop makes its feasibility cut from.
#pragma once

#include <optional>

#include "compiler/solve_request.hpp"
#include "runtime/machine/stop.hpp"

namespace bmc {

/// Minimises the sum of the rows' violations. None for a problem with integers, and at a limit.
std::optional<LeastViolation> least_violation(const Problem& written, const Stop& stop);

}  // namespace bmc

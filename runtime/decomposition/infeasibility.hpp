// Says in the model's names why it has no solution.
#pragma once

#include <span>
#include <string>

#include "runtime/decomposition/cuts/cut.hpp"
#include "runtime/machine/stop.hpp"

namespace bmc {

std::string explain_infeasibility(const Problem& problem, const Stop& stop);

/// For a master that its own rows and these feasibility cuts leave without a point.
std::string explain_infeasibility(const Decomposition& parts, std::span<const Cut> cuts, const Stop& stop);

}  // namespace bmc

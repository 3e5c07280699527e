// Where to look for the conflict of a large model that Benders has found infeasible.
#pragma once

#include <span>
#include <vector>

#include "runtime/decomposition/cuts/cut.hpp"
#include "runtime/machine/stop.hpp"

namespace bmc {

/// For a master that its rows and these feasibility cuts leave without a point: its own rows, and those of the few
/// blocks whose cuts it takes for that, as rows of the whole problem in their order. Empty if that was not found out.
std::vector<int> suspect_rows(const Decomposition& parts, std::span<const Cut> cuts, const Stop& stop);

}  // namespace bmc

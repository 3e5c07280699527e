// Where to look for the conflict or the ray of a large model that Benders has found infeasible or unbounded.
#pragma once

#include <span>
#include <vector>

#include "runtime/decomposition/cuts/cut.hpp"
#include "runtime/machine/stop.hpp"

namespace bmc {

/// For a master that its rows and these feasibility cuts leave without a point: its own rows, and those of the few
/// blocks whose cuts it takes for that, as rows of the whole problem in their order. Empty if that was not found out.
std::vector<int> suspect_rows(const Decomposition& parts, std::span<const Cut> cuts, const Stop& stop);

/// Of the first block that is unbounded, over the columns of the whole problem. Empty if none was found.
std::vector<double> ray_of_a_block(const Decomposition& parts, std::span<const BlockAnswer> answers, const Stop& stop);

}  // namespace bmc

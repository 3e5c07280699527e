// The textbook loop (Benders, 1962): solve the subproblems at the current point, add the cuts, solve the master.
#pragma once

#include <optional>

#include "runtime/decomposition/loop/run.hpp"

namespace bmc {

/// Begins at `start`, or else at the optimum of the master without cuts. Masters are solved to the relative gap
/// `roughness` for as long as that yields cuts.
Ending classic(Run& run, Master& master, const std::optional<Proposal>& start, double roughness = 0);

}  // namespace bmc

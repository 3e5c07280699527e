// A first point for a program with many scenarios: the optimum of a sample of them.
//
// The first cycles only find the neighbourhood of the optimum, and their long steps cost the blocks the most pivots.
// A sixteenth of the scenarios finds it as well.
#pragma once

#include <optional>

#include "runtime/decomposition/loop/run.hpp"

namespace bmc {

/// For a continuous master. None unless there are many scenarios of one LP, and the sample has a solution.
std::optional<Proposal> sampled_start(const Run& run);

}  // namespace bmc

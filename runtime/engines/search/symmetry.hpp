// Orbital branching (Ostrowski, Linderoth, Rossi and Smriglio, 2011).
//
// If a permutation of the columns maps a node's problem onto itself and takes the binary j to k, any solution with
// k = 1 has a twin with j = 1. So the branch j = 0 may set k = 0 as well.
//
// Permutations are guessed by colour refinement, without backtracking, and then checked. A missed one costs only time.
#pragma once

#include <vector>

#include "compiler/matrix/problem.hpp"
#include "runtime/engines/lp.hpp"

namespace bmc {

/// The other columns that some symmetry of the problem, under the LP's bounds, takes `column` to.
std::vector<int> twins_of(int column, const Problem& problem, const Lp& lp);

}  // namespace bmc

// One branch-and-cut search over the master, with Benders cuts as lazy constraints (AIMMS's modern algorithm).
//
// At each integral point the blocks are solved. The point is cut off if it violates a cut, and it is an incumbent, at
// its true cost, whenever its blocks are feasible.
#pragma once

#include <optional>

#include "runtime/decomposition/loop/run.hpp"
#include "runtime/decomposition/master/linear_master.hpp"

namespace bmc {

/// `start`, if given, is evaluated before the search.
Ending single_tree(Run& run, LinearMaster& master, const std::optional<Proposal>& start);

}  // namespace bmc

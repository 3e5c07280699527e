// One branch-and-cut search over the master, with Benders cuts as lazy constraints (AIMMS's modern algorithm).
//
// At each integral point the blocks are solved. The point is cut off if it violates a cut, and it is an incumbent, at
// its true cost, whenever its blocks are feasible.
#pragma once

#include <span>

#include "runtime/decomposition/loop/run.hpp"
#include "runtime/decomposition/master/linear_master.hpp"
#include "runtime/engines/search/tree_plugin.hpp"

namespace bmc {

/// The relaxed master must be bounded.
Ending single_tree(Run& run, LinearMaster& master, std::span<TreePlugin* const> plugins);

}  // namespace bmc

// Which blocks are neighbours, and so share a group's cut.
//
// A sum of cuts loses least if its blocks turn on the same master columns, and it is then sparse as well. Demand points
// in the order of the data would give each group a sample of the whole map.
#pragma once

#include "runtime/decomposition/decomposition.hpp"

namespace bmc {

/// Sorts the blocks by the master columns that they depend on, unless each has a cut of its own. They keep their names.
void order_for_groups(Decomposition& parts, int cut_groups);

}  // namespace bmc

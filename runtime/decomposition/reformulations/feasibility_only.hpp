// AIMMS's reformulation that leaves the subproblems no cost: the master gets a free column eta for each group of
// blocks, and the group gets the row  c'x - eta <= 0.  Every cut is then a feasibility cut.
#pragma once

#include "runtime/decomposition/decomposition.hpp"

namespace bmc {

/// The new row joins a group's blocks into one.
void move_costs_into_rows(Decomposition& parts, int cut_groups);

}  // namespace bmc

// Bounds that no row states, and yet no optimum needs to pass.
//
// Call a row without master columns a node if its entries are all of one size, and a column an arc if it enters one
// node and leaves another, or has only one. Let the arcs of a connected network cost something or nothing, and let
// no other row mind if they fall. Flow around a cycle can then be taken away at no loss, whatever the master has
// chosen, and without cycles no arc carries more than all the nodes supply.
#pragma once

#include <vector>

#include "runtime/decomposition/decomposition.hpp"

namespace bmc {

/// An upper bound for each of the block's columns, infinite outside such a network. They hold together.
std::vector<double> flow_bounds(const Block& block);

}  // namespace bmc

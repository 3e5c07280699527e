// Solves a model whole, while a search over its blocks improves the incumbents.
#pragma once

#include "runtime/driver/verdict.hpp"

namespace bmc {

/// `parts` may lack the last columns of `core`, which are then the master's. Its outcome is not checked yet.
Outcome solve_assisted(const Problem& core, const Partition& parts, MipOrders orders, const Stop& stop);

}  // namespace bmc

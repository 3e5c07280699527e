// The `direct` mode: the whole problem goes to Clp or CBC.
#pragma once

#include "runtime/decomposition/benders.hpp"

namespace bmc {

/// `problem` is in the form of `core_problem`.
Outcome solve_directly(const Problem& problem, Gap gap, const Stop& stop);

}  // namespace bmc

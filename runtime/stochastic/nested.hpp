// Nested Benders decomposition (Birge, 1985): the classic loop, with a whole pass in the place of the subproblems.
#pragma once

#include "runtime/stochastic/passes.hpp"

namespace bmc {

/// With `warms_up`, cheap passes along single scenarios come before each whole one.
Ending nested(Passes& passes, bool warms_up);

}  // namespace bmc

// One solve of a model with random data or stages: grow its tree, solve that, and restate the policy for the model.
#pragma once

#include "runtime/driver/solve.hpp"

namespace bmc {

/// `request.staged` is set. Throws ModelError.
Result solve_staged(const SolveRequest& request, const Orders& orders, Reporter& reporter);

}  // namespace bmc

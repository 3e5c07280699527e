// Carries a solve, with its partition and its start, through presolve and back.
#pragma once

#include <functional>

#include "runtime/decomposition/benders.hpp"
#include "runtime/driver/core_problem.hpp"

namespace bmc {

using CoreSolver = std::function<Outcome(const Core&, const Settings&)>;

/// Hands the reduced problem to `solver`. The outcome has the levels of `core`, and no duals if it was reduced.
Outcome solve_presolved(const Core& core, const Tags& tags, const Settings& settings, const Stop& stop,
                        Observer& observer, const CoreSolver& solver);

}  // namespace bmc

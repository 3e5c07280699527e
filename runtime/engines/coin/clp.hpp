// Clp as an LP engine. Without a starting basis, it presolves.
#pragma once

#include "runtime/engines/engine.hpp"

namespace bmc {

LpClaim solve_by_clp_dual(const LpView& lp, const Units& units, const Basis* start, const Stop& stop);

/// Mends what the dual method gets wrong: it can call an unbounded LP infeasible, and leave a column on an artificial
/// bound.
LpClaim solve_by_clp_primal(const LpView& lp, const Units& units, const Basis* start, const Stop& stop);

}  // namespace bmc

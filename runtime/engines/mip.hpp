// Solves a whole LP or MIP, with an answer that has been checked.
#pragma once

#include <span>
#include <vector>

#include "runtime/engines/mip_orders.hpp"
#include "runtime/engines/search/relaxation.hpp"

namespace bmc {

/// Minimises a problem whose columns are continuous or integer. A limit is returned as a status.
/// It shares nothing with other solves, so it may run on a thread of its own.
MipResult solve_mip(const Problem& problem, const MipOrders& orders, const Stop& stop);

/// Without any gap. Safe on several threads.
MipResult solve_exactly(Solver solver, const Problem& problem, const Stop& stop);
/// For a problem whose relaxation is bounded: a solution and a bound, with little more work than it takes to find one.
/// The status is `optimal` however far apart they are.
MipResult solve_briefly(Solver solver, const Problem& problem, const Stop& stop);

/// For a problem that is solved again and again, and whose relaxation is bounded: a short search from the last basis,
/// which settles most of them before CBC would have set itself up, and then CBC.
MipResult resolve_mip(Relaxation& relaxation, Gap gap, Solver solver);

}  // namespace bmc

// Who searches a MIP, and whose word counts.
//
// Our own tree settles most small models before CBC would have started, is several times quicker for each node, and
// checks every bound. CBC's cuts and heuristics win on most larger models. So the two take turns, counted in pivots.
// CBC's points are always checked. Its bound cannot be, so it counts only where the numbers are within its tolerances'
// reach, and only while our tree has not refuted it; on a delicate problem, our tree has to finish.
#pragma once

#include "runtime/engines/lp.hpp"
#include "runtime/engines/mip_orders.hpp"

namespace bmc {

/// With more nonzeros, our tree takes part only if it has to.
inline constexpr std::size_t most_nonzeros_for_a_race = 20'000;

/// `relaxed` holds the optimum of the problem's relaxation.
MipResult race(const Problem& problem, const Lp& relaxed, const MipOrders& orders, const Stop& stop);

/// Keeps the better point and the better bound of two runs on one problem, and the status of the second.
MipResult merged(const MipResult& first, MipResult second);

}  // namespace bmc

// Who searches a MIP, and whose word counts.
//
// Our own tree settles most small models before a library would have started, is several times quicker for each node,
// and checks every bound. The cuts and heuristics of HiGHS or CBC win on most larger models. So our tree and one
// library take turns, counted in pivots, and share their incumbents.
// The library's points are always checked. Its bound cannot be, so it counts only where the numbers are within its
// tolerances' reach, and only while our tree has not refuted it; on a delicate problem, our tree has to finish.
#pragma once

#include <cstddef>

#include "runtime/engines/lp.hpp"
#include "runtime/engines/mip_orders.hpp"

namespace bmc {

/// With more nonzeros, our tree takes part only if it has to.
inline constexpr std::size_t most_nonzeros_for_a_race = 20'000;

/// Whether the library for this problem is HiGHS, and not CBC or Clp.
bool goes_to_highs(const Problem& problem, const MipOrders& orders);

/// `relaxed` holds the optimum of the problem's relaxation.
MipResult race(const Problem& problem, const Lp& relaxed, const MipOrders& orders, const Stop& stop);

/// Whether HiGHS would search this MIP alone. It solves the relaxation for itself, so that need not be done first.
bool needs_no_race(const Problem& problem, const MipOrders& orders);
/// For such a MIP, if its relaxation is bounded. Short of a checked optimum or a stop, the status is `numerical_error`.
MipResult search_alone(const Problem& problem, const MipOrders& orders, const Stop& stop);

/// Keeps the better point and the better bound of two runs on one problem, and the status of the second.
MipResult merged(const MipResult& first, MipResult second);

}  // namespace bmc

// A simplex method in 32 digits, for the LPs on which doubles fail. It has no tolerance of its own, and so no need of
// scaling. Each pivot costs a few passes over the matrix; it is meant to finish what another engine began.
//
// Dual pivots, with the costs shifted as needed, reach a feasible basis. Primal pivots then reach the optimum.
//
// The data are still doubles: 0.1 + 0.2 is not 0.3. So a pivot within the rounding of the matrix counts as zero, and a
// row gives way by the rounding of its terms where that decides feasibility, or where a large dual would turn it into
// a cost. The latter also leads to the smallest duals of a degenerate optimum, and so to the flattest cut.
#pragma once

#include "runtime/engines/engine.hpp"

namespace bmc {

LpClaim solve_precisely(const LpView& lp, const Units& units, const Basis* start, const Stop& stop);

}  // namespace bmc

// Checks on what Clp claims, made from the loaded problem alone.
#pragma once

class ClpSimplex;

namespace bmc {

/// The levels meet all bounds and rows, and the duals prove them optimal.
bool optimum_holds(const ClpSimplex& clp);

/// The dual simplex method left a Farkas ray, and the ray proves that no point meets all bounds and rows.
bool infeasibility_holds(const ClpSimplex& clp);

}  // namespace bmc

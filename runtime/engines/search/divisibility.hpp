// What integrality implies about whole rows, and about the objective.
//
// An equality over integer columns has no solution unless the common divisor of its coefficients divides its right
// side. Branching alone never finds that out where the columns are unbounded, as in 2 x - 2 y = 1.
#pragma once

#include "runtime/engines/search/relaxation.hpp"

namespace bmc {

/// Whether some row fails this test, with the range of its fixed and continuous columns moved to the right.
bool has_indivisible_row(const Relaxation& relaxation);

/// The least amount by which the objectives of two solutions can differ; 0 if there is none. A continuous column with
/// a cost counts if an equality makes it a sum of integer columns, or if it is the slack of one row over
/// integer columns; the solutions must then have it at its best.
double objective_step(const Problem& problem);

}  // namespace bmc

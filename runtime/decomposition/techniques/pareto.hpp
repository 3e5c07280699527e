// Pareto-optimal cuts (Magnanti and Wong, 1981): of all the cuts that are tight at a point, the one that is highest at
// the core point.
//
// The blocks are solved again a small step from the point towards the core. For a step that is small enough, the duals
// there are optimal at the point too, and among those the best for the core. A cut is taken only if it is still tight.
#pragma once

#include "runtime/decomposition/cuts/cut_generator.hpp"
#include "runtime/decomposition/observer.hpp"
#include "runtime/decomposition/techniques/core_point.hpp"

namespace bmc {

/// Replaces the optimality cuts of an evaluation at `query`, and moves the core halfway there.
void make_pareto_optimal(Evaluation& evaluation, const Query& query, CorePoint& core, CutGenerator& generator,
                         Observer& observer);

}  // namespace bmc

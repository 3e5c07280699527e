// One solve by Clp, with its verdict confirmed.
#pragma once

#include <vector>

#include "compiler/matrix/problem.hpp"
#include "runtime/machine/stop.hpp"
#include "runtime/numerics/lp_solution.hpp"

namespace bmc {

struct ClpResult {
  LpStatus status = LpStatus::optimal;
  LpSolution solution;
  Basis basis;
  std::vector<double> ray;  ///< For an unbounded LP, if Clp kept the direction.
};

/// Minimises a well scaled problem from `start`, or without one after Clp's presolve.
/// Throws Stopped and NumericalTrouble.
ClpResult run_clp(const Problem& problem, const Basis* start, const Stop& stop);

}  // namespace bmc

// General-purpose cuts from Cgl: Gomory and mixed-integer rounding.
#pragma once

#include <vector>

#include "compiler/matrix/problem.hpp"
#include "runtime/machine/stop.hpp"
#include "runtime/numerics/lp_solution.hpp"

namespace bmc {

/// Rows that every integer point of a well scaled problem meets, found at an optimal basis of its relaxation.
/// Those whose entries differ too much in size to be trusted are left out.
std::vector<Inequality> cgl_cuts(const Problem& problem, const Basis& optimal, const Stop& stop);

}  // namespace bmc

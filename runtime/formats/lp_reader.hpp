// CPLEX's LP format, also as Gurobi, SCIP, HiGHS, Pyomo, PuLP, linopy and JuMP write it.
#pragma once

#include "runtime/formats/matrix_model.hpp"

namespace bmc {

/// Throws InputError.
MatrixModel read_lp(const TextFile& file);

}  // namespace bmc

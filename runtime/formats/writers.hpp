// Free MPS and CPLEX LP, in the subset that CBC, CPLEX, GLPK, Gurobi, HiGHS and SCIP all read alike.
#pragma once

#include <string>
#include <vector>

#include "compiler/matrix/problem.hpp"

namespace bmc {

/// With `_` for what a format forbids.
std::string plain_name(std::string name);

/// A problem as both writers need it. The readers disagree on the sign of an objective's constant, so it becomes a
/// last column, fixed at 1. Names are the model's own, with `_` for what a format forbids, and all different.
struct Portable {
  explicit Portable(Problem given);

  Problem problem;
  std::string objective;
  std::vector<std::string> rows;
  std::vector<std::string> columns;
  std::vector<std::string> comments;  ///< For the top of the file, a line each.
};

/// In MPS, HiGHS takes a semi-integer column only as `SI`, which CPLEX and CBC refuse. So `mps_text` writes it as a
/// semicontinuous one, which a new row ties to a new integer column.
Portable without_semi_integers(Portable model);

std::string mps_text(const Portable& model, const std::string& title);
std::string lp_text(const Portable& model, const std::string& title);

}  // namespace bmc

// Free MPS and CPLEX LP, in the subset that CBC, GLPK and HiGHS all read alike.
#pragma once

#include <string>
#include <vector>

#include "compiler/matrix/problem.hpp"

namespace bmc {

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

std::string mps_text(const Portable& model, const std::string& title);
std::string lp_text(const Portable& model, const std::string& title);

}  // namespace bmc

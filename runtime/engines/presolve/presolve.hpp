// Makes a minimisation smaller and tighter. It keeps the status and the optimum, though not every solution.
// No column is substituted or scaled, so each one that is left has its name, its kind and its meaning.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "compiler/matrix/problem.hpp"
#include "runtime/machine/stop.hpp"

namespace bmc {

struct Presolved {
  Problem problem;
  /// Where the rows and columns that are left stand in the original.
  std::vector<int> rows;
  std::vector<int> columns;
  std::vector<double> fixed_levels;  ///< One for each original column; it counts for those that were removed.
  int tightened_bounds = 0;          ///< Among the columns that are left.
  int tightened_rows = 0;            ///< Among the rows that are left, those with a smaller big M.

  /// From the levels of `problem` to those of the original.
  [[nodiscard]] std::vector<double> restore(std::span<const double> levels) const;
};

/// The columns are continuous, or integer with whole bounds. None if the problem appears infeasible. Throws Stopped.
std::optional<Presolved> presolve(const Problem& problem, const Stop& stop);

}  // namespace bmc

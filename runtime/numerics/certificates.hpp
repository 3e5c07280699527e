// The checks on what an engine claims of an LP.
//
// An LP is scaled by powers of two, which changes no digit. Each test here compares a sum with its own terms, or with a
// unit of the user's that was scaled along with it, and so comes out as it would unscaled.
//
// For any x and any duals y, with d = c - A'y, the optimum is at least (Neumaier and Shcherbina, 2004)
//
//   c'x - sum_i y_i (a_i'x - side_i) - sum_j d_j (x_j - bound_j),
//
// where the signs of y_i and d_j choose the side and the bound. With c = 0, a positive value proves infeasibility.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "runtime/numerics/columns.hpp"
#include "runtime/numerics/lp_solution.hpp"
#include "runtime/numerics/tolerances.hpp"

namespace bmc {

/// min c'x  subject to  A x + s = 0.  The bounds are those of x, and then of the logicals s.
struct LpView {
  const SparseMatrix& rows;
  const Columns& columns;
  std::span<const double> cost;
  std::span<const double> lower;
  std::span<const double> upper;

  [[nodiscard]] int column_count() const { return columns.size(); }
  [[nodiscard]] int row_count() const { return rows.size(); }
  [[nodiscard]] double row_lower(int row) const { return -upper[column_count() + row]; }
  [[nodiscard]] double row_upper(int row) const { return -lower[column_count() + row]; }
  /// The side that a dual of this sign presses against.
  [[nodiscard]] double side(int row, double dual) const { return dual > 0 ? row_lower(row) : row_upper(row); }
};

/// The user's units, on the scale of the LP.
struct Units {
  std::vector<double> row;
  std::vector<double> moved;  ///< For each row, the size of the terms that were moved into its sides.
  double finest_cost = 0;
  double finest_objective = 0;
  double offset = 0;
};

struct Optimum {
  double objective = 0;  ///< With the offset, as is the bound.
  double bound = 0;
  bool is_feasible = true;
  double doubt = 0;  ///< How far the bound falls short of the objective, or could through rounding.
};

/// Sets the levels and duals that are dust to zero, or onto a bound. That is a guess, for the checks to judge.
void sweep_dust(const LpView& lp, LpSolution& solution);

/// Moves the levels within their bounds, and computes the reduced costs. None if the duals prove no bound.
std::optional<Optimum> check_optimum(const LpView& lp, const Units& units, LpSolution& solution);

/// Whether the optimum is good enough for the demand.
bool meets(const Optimum& optimum, const Units& units, Demand demand);

/// Whether multipliers on the rows, signed as duals are, prove that no point comes within `allowance` of them all.
bool proves_infeasibility(const LpView& lp, const Units& units, std::span<const double> multipliers,
                          Allowance allowance = tolerance.data);

/// Whether no row or bound stops the direction, and the cost falls along it.
bool proves_unboundedness(const LpView& lp, std::span<const double> ray);

}  // namespace bmc

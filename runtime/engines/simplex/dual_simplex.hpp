// A dual simplex method for the many small, related LPs of a Benders run, where Clp spends more on starting a solve
// than on its pivots. It keeps its factorization from one solve to the next and prices only columns that are not fixed.
//
//   min c'x   subject to   A x + s = 0,   bounds on x and on the logicals s.
//
// A reduced cost that points at a missing bound gets an artificial one. Its verdicts are claims, for the caller to
// check. Whatever it cannot settle, an unbounded LP for one, is `undecided`.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "compiler/matrix/problem.hpp"
#include "runtime/engines/simplex/basis_matrix.hpp"
#include "runtime/engines/simplex/partial_rows.hpp"
#include "runtime/engines/simplex/ratio_test.hpp"
#include "runtime/engines/simplex/shortlist.hpp"
#include "runtime/machine/stop.hpp"
#include "runtime/numerics/certificates.hpp"
#include "runtime/numerics/lp_solution.hpp"

namespace bmc {

class DualSimplex {
 public:
  enum class Verdict : std::uint8_t { optimal, infeasible, undecided };

  /// The problem should be well scaled: the tolerances are absolute.
  explicit DualSimplex(Problem problem);

  [[nodiscard]] int row_count() const { return rows_.size(); }
  /// As it stands now.
  [[nodiscard]] Problem problem() const;
  [[nodiscard]] LpView view() const { return {rows_, columns_, true_cost_, lower_, upper_}; }

  void set_column_bounds(int column, double lower, double upper) {
    lower_[column] = lower;
    upper_[column] = upper;
  }
  void set_row_bounds(int row, double lower, double upper) { set_column_bounds(n_ + row, -upper, -lower); }
  void set_costs(std::span<const double> costs);
  void add_row(std::span<const Term> terms, double lower, double upper);
  void remove_rows(std::span<const int> rows);

  [[nodiscard]] Basis basis() const;
  [[nodiscard]] bool row_is_basic(int row) const { return place_[n_ + row] == Place::basic; }
  void set_basis(const Basis& basis);
  void set_slack_basis();

  /// Fills in the levels and duals of an optimum. If it is infeasible, the duals are the multipliers that show it, or
  /// empty where two bounds cross. Throws Stopped.
  Verdict solve(LpSolution& solution, const Stop& stop);
  /// After an optimal solve: one step of iterative refinement, with the residuals in wide numbers.
  void refine(LpSolution& solution);
  /// The next solve begins with a new factorization, and it is L U from now on.
  void refresh() {
    is_factorized_ = has_prices_ = false;
    needs_digits_ = true;
  }
  /// Whether the last solve used a dense inverse, which keeps fewer digits.
  [[nodiscard]] bool is_dense() const { return is_dense_; }

  /// After an optimal solve: by how much a few pivots raise the objective if a basic column gets these bounds;
  /// infinite if that looks infeasible. Everything is then put back.
  double probe(int column, double lower, double upper, int pivots);
  [[nodiscard]] std::int64_t pivots() const { return pivots_; }

 private:
  enum class Place : std::int8_t { at_upper = -1, fixed = 0, at_lower = 1, free = 2, basic = 3 };
  enum class Step : std::uint8_t { pivoted, optimal, infeasible, unstable };

  // Setting up: dual_simplex.cpp
  void refactorize();
  void extend_factor();
  void choose_priced_columns();
  void reset_costs();
  void compute_prices(std::span<const double> costs, std::span<double> prices);
  bool place_nonbasics();
  void rest(int variable);
  void compute_basic_levels();
  Step iterate(const Stop& stop);

  // Reading the result: reading.cpp
  void read_primal(LpSolution& solution) const;
  bool read_dual(LpSolution& solution);
  void read_multipliers(LpSolution& solution) const;

  // One pivot: pivot.cpp
  Step pivot();
  void compute_pivot_row(int slot);
  void list_breakpoints(double direction, double infeasibility);
  /// Returns its entry in the slot.
  double solve_column(int variable, int slot);
  void flip_bounds(std::size_t count);
  void move_basics(int slot, double pivot, double step);
  [[nodiscard]] bool can_afford_exact_weights() const;

  // Taking pivots back: probe.cpp
  void record_pivot(int slot, int entering, std::size_t flips);
  void record_values(std::span<const Term> changes);
  void take_back();

  int n_;
  SparseMatrix rows_;
  Columns columns_;
  std::vector<double> lower_;  ///< Of the columns, then the logicals.
  std::vector<double> upper_;
  std::vector<double> true_cost_;

  std::vector<Place> place_;
  std::vector<double> level_;  ///< Of a nonbasic variable; zero for a basic one.
  std::vector<double> cost_;   ///< With perturbations and shifts.
  std::vector<double> price_;  ///< The reduced costs of `cost_`.
  std::vector<int> basic_;     ///< The variable in each slot.
  std::vector<BasicValue> values_;
  Shortlist shortlist_;
  int leaving_slot_ = 0;

  std::unique_ptr<BasisMatrix<double>> factor_;
  bool is_dense_ = false;
  bool needs_digits_ = false;   ///< A dense inverse has let it down.
  bool is_factorized_ = false;  ///< But for rows that were added since.
  bool is_probing_ = false;
  bool has_prices_ = false;
  bool perturbs_ = false;  ///< It has stalled once, so each solve begins with perturbed costs.
  bool may_shift_ = true;  ///< False while the true costs are being restored.
  bool has_artificial_ = false;
  double gain_ = 0;  ///< In the objective, summed over the pivots.
  std::int64_t pivots_ = 0;
  double entries_for_weights_ = 0;  ///< In the solve that updates them, and in the rest of a pivot: running means.
  double entries_for_the_rest_ = 0;
  std::size_t uncounted_work_ = 0;

  std::vector<int> priced_;  ///< Every column that is not fixed is among these.
  std::vector<char> is_priced_;
  PartialRows priced_rows_;

  struct Scratch;
  static Scratch& scratch();
};

}  // namespace bmc

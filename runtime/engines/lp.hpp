// A linear program that stays loaded, to be changed and solved again from its last basis.
//
// It is scaled here, and solved by our dual simplex. Clp takes the large ones, and whatever ours leaves undecided.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "compiler/matrix/problem.hpp"
#include "runtime/machine/stop.hpp"
#include "runtime/numerics/lp_solution.hpp"
#include "runtime/numerics/scaling.hpp"
#include "runtime/numerics/tolerances.hpp"

namespace bmc {

class DualSimplex;

class Lp {
 public:
  /// Scaling the columns suits a fixed matrix; leave it off where most rows are still to come.
  enum class Columns : std::uint8_t { scaled, as_given };

  /// Minimises, whatever the sense of `problem`, and ignores its integrality and SOS sets.
  Lp(const Problem& problem, const Stop& stop, Columns columns = Columns::scaled);
  Lp(Lp&&) noexcept;
  Lp& operator=(Lp&&) noexcept;
  ~Lp();

  [[nodiscard]] int row_count() const { return static_cast<int>(scaling_.row.size()); }
  [[nodiscard]] double lower(int column) const { return lower_[column]; }
  [[nodiscard]] double upper(int column) const { return upper_[column]; }
  void set_column_bounds(int column, double lower, double upper) {
    if (lower_[column] != lower || upper_[column] != upper) change_column_bounds(column, lower, upper);
  }
  void set_row_bounds(int row, double lower, double upper);
  void set_costs(std::span<const double> costs);
  void add_row(const Inequality& row);
  void remove_rows(std::span<const int> rows);

  /// Each verdict is confirmed before it is returned. All three throw Stopped and NumericalTrouble.
  LpStatus solve();
  /// Forgets the basis. Fixed columns then sit exactly on their bounds.
  LpStatus solve_from_scratch();
  /// For a problem that is solved once: by Clp with its presolve, unless it is small.
  LpStatus solve_with_presolve();
  /// After an optimum: how much a few dual pivots raise it if the column gets these bounds, infinite if that looks
  /// infeasible. It proves nothing, and changes nothing.
  double probe(int column, double lower, double upper, int pivots);

  [[nodiscard]] double objective() const { return objective_; }
  [[nodiscard]] std::span<const double> levels() const { return solution_.levels; }
  [[nodiscard]] double dual(int row) const { return unscaled_price(solution_.duals[row], scaling_.row[row]); }
  [[nodiscard]] double reduced_cost(int column) const {
    return unscaled_price(solution_.reduced_costs[column], inverse_column_scale_[column]);
  }
  /// After `unbounded`: the direction that the simplex method found; empty if it kept none.
  [[nodiscard]] std::span<const double> unbounded_ray() const { return ray_; }
  /// The factor by which the LP would scale a row with these terms.
  [[nodiscard]] double row_scale(std::span<const Term> terms) const { return scaling_.row_factor(terms); }
  [[nodiscard]] Problem scaled_problem() const;
  [[nodiscard]] std::int64_t pivots() const;

  [[nodiscard]] Basis basis() const;
  [[nodiscard]] bool row_is_basic(int row) const;
  /// A basis of another shape is ignored.
  void set_basis(const Basis& basis);

 private:
  [[nodiscard]] double unscaled_price(double price, double factor) const {
    return std::abs(price) <= tolerance.rounding ? 0 : price * factor * cost_unit_;
  }
  void change_column_bounds(int column, double lower, double upper);
  LpStatus solve_by_clp(const Basis* start);
  LpStatus take_optimum();

  Stop stop_;
  Scaling scaling_;
  std::vector<double> inverse_column_scale_;
  double cost_unit_;
  double offset_;
  std::vector<double> cost_;
  std::vector<double> lower_;
  std::vector<double> upper_;
  std::size_t first_nonzeros_;
  std::unique_ptr<DualSimplex> simplex_;
  LpSolution solution_;  ///< The levels are unscaled, the prices are not.
  std::vector<double> ray_;
  double objective_ = 0;
};

}  // namespace bmc

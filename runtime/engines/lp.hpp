// A linear program that stays loaded, to be changed and solved again from its last basis.
//
// It is scaled here, and every verdict is checked here. Our dual simplex goes first. A claim that
// fails is refined, then goes to Clp, and last to the precise simplex, each going on from the basis of the one before.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "runtime/engines/engine.hpp"
#include "runtime/numerics/scaling.hpp"
#include "runtime/numerics/trouble.hpp"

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
  /// `moved` is the size of any terms that went into the sides, whose rounding they carry.
  void set_row_bounds(int row, double lower, double upper, double moved = 0);
  void set_costs(std::span<const double> costs);
  void add_row(const Inequality& row);
  void remove_rows(std::span<const int> rows);

  /// Both throw Stopped and NumericalTrouble.
  LpStatus solve(Demand demand = Demand::solution);
  /// For a problem that is solved once: by Clp with its presolve, unless it is small.
  /// Another engine may have the `first` try.
  LpStatus solve_with_presolve(LpEngine first = nullptr);

  /// After an optimum: how much a few dual pivots raise it if the column gets these bounds, infinite if that looks
  /// infeasible. It proves nothing, and changes nothing.
  double probe(int column, double lower, double upper, int pivots);

  /// At the levels.
  [[nodiscard]] double objective() const { return optimum_.objective * cost_unit_; }
  /// What the duals prove.
  [[nodiscard]] double bound() const { return optimum_.bound * cost_unit_; }
  /// After `unbounded`, they are an extreme ray.
  [[nodiscard]] std::span<const double> levels() const { return solution_.levels; }
  /// After `infeasible`, the duals are multipliers that prove it, or all zero if two bounds cross.
  [[nodiscard]] double dual(int row) const { return solution_.duals[row] * scaling_.row[row] * cost_unit_; }
  [[nodiscard]] std::vector<double> duals() const;
  [[nodiscard]] double reduced_cost(int column) const {
    return solution_.reduced_costs[column] * inverse_column_scale_[column] * cost_unit_;
  }

  [[nodiscard]] Problem scaled_problem() const;
  [[nodiscard]] std::int64_t pivots() const;
  [[nodiscard]] Basis basis() const;
  [[nodiscard]] bool row_is_basic(int row) const;
  /// A basis of another shape is ignored.
  void set_basis(const Basis& basis);

 private:
  void change_column_bounds(int column, double lower, double upper);
  void measure_costs(std::span<const double> costs);
  [[nodiscard]] bool bounds_cross() const;
  std::optional<LpStatus> solve_by_own(Demand demand);
  LpStatus solve_by_others(Demand demand, bool is_warm);
  std::optional<LpStatus> solve_by(LpEngine engine, Demand demand, bool is_warm = true);
  /// Checks `solution_`, and unscales it if it passes.
  bool accept(LpStatus status, Demand demand, std::optional<double> bound = std::nullopt);

  Stop stop_;
  Scaling scaling_;
  std::vector<double> inverse_column_scale_;
  double cost_unit_;
  double offset_;
  std::vector<double> lower_;
  std::vector<double> upper_;
  Units units_;
  std::unique_ptr<DualSimplex> simplex_;
  LpSolution solution_;  ///< The levels are unscaled, the prices are not.
  Optimum optimum_;
};

}  // namespace bmc

#include "runtime/engines/presolve/presolve.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "compiler/matrix/restriction.hpp"
#include "runtime/engines/presolve/techniques.hpp"
#include "runtime/numerics/judgement.hpp"
#include "runtime/numerics/sum.hpp"

namespace bmc {
namespace presolving {

std::vector<bool> sos_members(const Problem& problem) {
  std::vector<bool> is_member(problem.column_count());
  for (const SosSet& set : problem.sos) {
    for (const int column : set.columns) is_member[column] = true;
  }
  return is_member;
}

namespace {

constexpr std::array techniques{fixed_columns, redundant_rows, singleton_rows, forcing_rows,
                                dual_fixing,   implied_bounds, parallel_rows,  big_m};
/// A round takes linear time, and a chain of implications could ask for one round for each row.
constexpr int most_rounds = 12;

std::vector<int> first_numbers(int count) {
  std::vector<int> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

class Core {
 public:
  explicit Core(const Problem& original)
      : original_(original),
        state_{original, first_numbers(original.row_count()), first_numbers(original.column_count()),
               std::vector<double>(original.column_count())},
        is_tightened_(original.row_count()) {}

  std::optional<Presolved> run(const Stop& stop) {
    for (int round = 0; round < most_rounds && std::exchange(has_changed_, false); ++round) {
      for (const auto technique : techniques) {
        stop.check();
        if (!apply(technique(state_.problem))) return std::nullopt;
      }
    }
    for (int k = 0; k < state_.problem.column_count(); ++k) {
      state_.tightened_bounds += state_.problem.lower[k] != original_.lower[state_.columns[k]] ? 1 : 0;
      state_.tightened_bounds += state_.problem.upper[k] != original_.upper[state_.columns[k]] ? 1 : 0;
    }
    for (const int row : state_.rows) state_.tightened_rows += is_tightened_[row] ? 1 : 0;
    return std::move(state_);
  }

 private:
  /// False at a contradiction.
  bool apply(const Reductions& found) {
    if (found.is_infeasible) return false;
    Problem& problem = state_.problem;
    const std::vector<bool> in_sos = sos_members(problem);
    for (const Range& range : found.bounds) {
      if (!in_sos[range.index] && !narrow(range)) return false;
    }
    for (const auto& [row, lower, upper] : found.sides) {
      problem.row_lower[row] = lower;
      problem.row_upper[row] = upper;
    }
    if (!found.terms.empty()) replace_terms(found.terms);
    if (!found.sides.empty() || !found.removed_columns.empty()) {
      remove(found.removed_columns);
      has_changed_ = true;
    }
    return true;
  }

  bool narrow(Range range) {
    double& lower = state_.problem.lower[range.index];
    double& upper = state_.problem.upper[range.index];
    if (state_.problem.kind[range.index] == ColumnKind::integer) {
      range.lower = whole_above(range.lower);
      range.upper = whole_below(range.upper);
    }
    const double low = std::max(lower, range.lower);
    const double high = std::min(upper, range.upper);
    if (low > high && !(low - high < tolerance.noise.rounding * std::abs(high))) return false;
    has_changed_ = has_changed_ || low != lower || high != upper;
    lower = std::min(low, upper) + 0.0;
    upper = std::max(high, lower) + 0.0;
    return true;
  }

  void replace_terms(std::span<const NewTerms> changes) {
    SparseMatrix rows;
    rows.reserve(state_.rows.size(), state_.problem.rows.nonzeros());
    for (int row = 0; row < state_.problem.row_count(); ++row) {
      if (!changes.empty() && changes.front().row == row) {
        rows.add_row(changes.front().terms);
        changes = changes.subspan(1);
        is_tightened_[state_.rows[row]] = true;
      } else {
        rows.add_row(state_.problem.rows[row]);
      }
    }
    state_.problem.rows = std::move(rows);
  }

  void shift_sides(int row, const std::vector<bool>& is_removed) {
    Problem& problem = state_.problem;
    SafeSum moved;
    for (const auto& [column, value] : problem.rows[row]) {
      if (is_removed[column]) moved.add(value * problem.lower[column]);
    }
    problem.row_lower[row] = moved_side(problem.row_lower[row], moved, -1);
    problem.row_upper[row] = moved_side(problem.row_upper[row], moved, +1);
  }

  /// Removes these fixed columns, and the rows without sides.
  void remove(std::span<const int> fixed) {
    Problem& problem = state_.problem;
    std::vector<bool> is_removed(problem.column_count());
    for (const int column : fixed) {
      is_removed[column] = true;
      state_.fixed_levels[state_.columns[column]] = problem.lower[column];
      problem.offset += problem.cost[column] * problem.lower[column];
    }
    std::vector<int> columns = first_numbers(problem.column_count());
    std::erase_if(columns, [&](int column) { return is_removed[column]; });
    std::vector<int> rows = first_numbers(problem.row_count());
    std::erase_if(rows,
                  [&](int row) { return problem.row_lower[row] == -infinity && problem.row_upper[row] == infinity; });
    if (fixed.empty() && rows.size() == state_.rows.size()) return;
    for (const int row : rows) shift_sides(row, is_removed);
    problem = restricted(problem, rows, columns);
    state_.rows = select<int>(state_.rows, rows);
    state_.columns = select<int>(state_.columns, columns);
  }

  const Problem& original_;
  Presolved state_;
  std::vector<bool> is_tightened_;  ///< By original row.
  bool has_changed_ = true;
};

}  // namespace
}  // namespace presolving

std::vector<double> Presolved::restore(std::span<const double> levels) const {
  std::vector<double> whole = fixed_levels;
  for (std::size_t k = 0; k < columns.size(); ++k) whole[columns[k]] = levels[k];
  return whole;
}

std::optional<Presolved> presolve(const Problem& problem, const Stop& stop) {
  return presolving::Core(problem).run(stop);
}

}  // namespace bmc

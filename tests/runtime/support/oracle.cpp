#include "tests/runtime/support/oracle.hpp"

#include <gmpxx.h>

#include <algorithm>
#include <cmath>
#include <deque>

namespace bmc::test {
namespace {

using Exact = mpq_class;
using Row = std::vector<Exact>;
using Bound = std::optional<Exact>;

Bound bound_of(double value) { return std::isinf(value) ? Bound() : Bound(value); }

/// Each basic variable as a combination of the nonbasic ones. The variables are the columns, the rows and the cost.
class Tableau {
 public:
  Tableau(const Problem& problem, double sign) {
    const int columns = problem.column_count();
    for (int j = 0; j < columns; ++j) {
      nonbasic_.push_back(j);
      add_variable(problem.lower[j], problem.upper[j], std::max(problem.lower[j], std::min(0.0, problem.upper[j])));
    }
    std::vector<Term> cost(columns);
    for (int j = 0; j < columns; ++j) cost[j] = {j, sign * problem.cost[j]};
    for (int i = 0; i < problem.row_count(); ++i) add_row(problem.rows[i], problem.row_lower[i], problem.row_upper[i]);
    add_row(cost, -infinity, infinity);
  }

  [[nodiscard]] const Exact& level(int variable) const { return levels_[variable]; }
  [[nodiscard]] const Exact& cost() const { return levels_.back(); }

  void bound(int variable, bool is_upper, const Exact& value) {
    (is_upper ? upper_ : lower_)[variable] = value;
    const auto place = std::ranges::find(nonbasic_, variable);
    if (place != nonbasic_.end()) move(static_cast<int>(place - nonbasic_.begin()), value - levels_[variable]);
  }

  Status solve() {
    for (std::size_t variable = 0; variable < levels_.size(); ++variable) {
      if (lower_[variable] && upper_[variable] && *lower_[variable] > *upper_[variable]) return Status::infeasible;
    }
    return !reach_feasibility() ? Status::infeasible : minimize() ? Status::optimal : Status::unbounded;
  }

 private:
  void add_variable(double lower, double upper, const Exact& level) {
    lower_.push_back(bound_of(lower));
    upper_.push_back(bound_of(upper));
    levels_.push_back(level);
  }

  void add_row(std::span<const Term> terms, double lower, double upper) {
    Row& row = rows_.emplace_back(nonbasic_.size());
    Exact level;
    for (const auto& [j, value] : terms) level += (row[j] = value) * levels_[j];
    basic_.push_back(static_cast<int>(levels_.size()));
    add_variable(lower, upper, level);
  }

  [[nodiscard]] const Bound& limit(int variable, bool up) const { return (up ? upper_ : lower_)[variable]; }
  [[nodiscard]] bool is_past(int variable, bool up) const {
    return limit(variable, up) && (up ? levels_[variable] > *upper_[variable] : levels_[variable] < *lower_[variable]);
  }

  /// The nonbasic variable of least index that can move a row up, or down.
  [[nodiscard]] int mover(const Row& row, bool up) const {
    int best = -1;
    for (int k = 0; k < std::ssize(nonbasic_); ++k) {
      if (sgn(row[k]) == 0 || (best >= 0 && nonbasic_[best] < nonbasic_[k])) continue;
      const Bound& end = limit(nonbasic_[k], (sgn(row[k]) > 0) == up);
      if (!end || *end != levels_[nonbasic_[k]]) best = k;
    }
    return best;
  }

  void move(int k, const Exact& step) {
    levels_[nonbasic_[k]] += step;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      if (sgn(rows_[i][k]) != 0) levels_[basic_[i]] += rows_[i][k] * step;
    }
  }

  void pivot(int i, int k) {
    Row& source = rows_[i];
    const Exact inverse = 1 / source[k];
    source[k] = -1;
    for (Exact& entry : source) {
      if (sgn(entry) != 0) entry *= -inverse;
    }
    Exact product;
    for (Row& target : rows_) {
      if (&target == &source || sgn(target[k]) == 0) continue;
      const Exact factor = std::exchange(target[k], 0);
      for (std::size_t j = 0; j < source.size(); ++j) {
        if (sgn(source[j]) != 0) target[j] += product = factor * source[j];
      }
    }
    std::swap(basic_[i], nonbasic_[k]);
  }

  bool reach_feasibility() {
    while (true) {
      int i = -1;
      for (int row = 0; row < std::ssize(basic_); ++row) {
        if ((i < 0 || basic_[row] < basic_[i]) && (is_past(basic_[row], true) || is_past(basic_[row], false))) i = row;
      }
      if (i < 0) return true;
      const bool is_above = is_past(basic_[i], true);
      const int k = mover(rows_[i], !is_above);
      if (k < 0) return false;
      move(k, (*limit(basic_[i], is_above) - levels_[basic_[i]]) / rows_[i][k]);
      pivot(i, k);
    }
  }

  bool minimize() {
    for (int k = mover(rows_.back(), false); k >= 0; k = mover(rows_.back(), false)) {
      const bool up = sgn(rows_.back()[k]) < 0;
      Bound step;
      if (const Bound& end = limit(nonbasic_[k], up)) step = abs(*end - levels_[nonbasic_[k]]);
      int i = -1;
      for (int row = 0; row < std::ssize(basic_); ++row) {
        const Bound& end = limit(basic_[row], (sgn(rows_[row][k]) > 0) == up);
        if (sgn(rows_[row][k]) == 0 || !end) continue;
        const Exact ratio = abs((*end - levels_[basic_[row]]) / rows_[row][k]);
        if (step && (ratio > *step || (ratio == *step && (i < 0 || basic_[i] < basic_[row])))) continue;
        step = ratio;
        i = row;
      }
      if (!step) return false;
      move(k, up ? *step : Exact(-*step));
      if (i >= 0) pivot(i, k);
    }
    return true;
  }

  std::vector<Row> rows_;
  std::vector<int> basic_;
  std::vector<int> nonbasic_;
  std::vector<Bound> lower_;
  std::vector<Bound> upper_;
  std::vector<Exact> levels_;
};

/// GMP rounds towards zero.
double nearest(const Exact& value) { return value.get_d() + Exact(value - value.get_d()).get_d(); }

std::optional<Truth> branch(const Problem& problem, double sign) {
  constexpr int most_nodes = 300;
  std::deque<Tableau> open{Tableau(problem, sign)};
  Truth best;
  Bound least;
  for (int nodes = 0; !open.empty(); ++nodes, open.pop_front()) {
    if (nodes == most_nodes) return std::nullopt;
    Tableau& node = open.front();
    const Status status = node.solve();
    if (status == Status::unbounded) return Truth{status};
    if (status == Status::infeasible || (least && node.cost() >= *least)) continue;
    int j = 0;
    while (j < problem.column_count() && (problem.kind[j] != ColumnKind::integer || node.level(j).get_den() == 1)) ++j;
    if (j == problem.column_count()) {
      least = node.cost();
      best = {Status::optimal, nearest((sign * node.cost()) + problem.offset)};
      for (j = 0; j < problem.column_count(); ++j) best.levels.push_back(nearest(node.level(j)));
      continue;
    }
    mpz_class below;
    mpz_fdiv_q(below.get_mpz_t(), node.level(j).get_num_mpz_t(), node.level(j).get_den_mpz_t());
    open.emplace_back(node).bound(j, true, below);
    open.emplace_back(std::move(node)).bound(j, false, Exact(below + 1));
  }
  return best;
}

}  // namespace

std::optional<Truth> solve_by_oracle(const Problem& problem) {
  std::optional<Truth> truth = branch(problem, problem.sense == Sense::minimize ? 1 : -1);
  if (truth && truth->status == Status::unbounded) {
    truth = branch(problem, 0);
    if (truth && truth->status == Status::optimal) truth->status = Status::unbounded;
  }
  return truth;
}

}  // namespace bmc::test

#include "compiler/partition/objective.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <ranges>

#include "compiler/matrix/restriction.hpp"

namespace bmc {
namespace {

/// Whether the other columns' bounds alone keep `own` within its bounds, given that the row equals `right_side`.
bool bounds_are_implied(const Problem& problem, int row, Term own, double right_side) {
  double low = right_side / own.value;
  double high = low;
  for (const auto& [column, value] : problem.rows[row]) {
    if (column == own.index) continue;
    const bool may_be_zero = is_semi(problem.kind[column]);
    const double lower = may_be_zero ? std::min(problem.lower[column], 0.0) : problem.lower[column];
    const double upper = may_be_zero ? std::max(problem.upper[column], 0.0) : problem.upper[column];
    const double factor = -value / own.value;
    low += factor * (factor > 0 ? lower : upper);
    high += factor * (factor > 0 ? upper : lower);
  }
  return low >= problem.lower[own.index] && high <= problem.upper[own.index];
}

/// The value at which an optimum holds the row, given how the minimised objective changes with the row's level.
std::optional<double> binding_side(const Problem& problem, int row, double pressure) {
  if (problem.row_lower[row] == problem.row_upper[row]) return problem.row_lower[row];
  const double side = pressure > 0 ? problem.row_lower[row] : problem.row_upper[row];
  if (pressure == 0 || std::isinf(side)) return std::nullopt;
  return side;
}

std::vector<int> all_but(int count, const std::vector<ObjectiveSubstitution::Step>& steps,
                         int ObjectiveSubstitution::Step::* member) {
  std::vector<bool> dropped(count);
  for (const auto& step : steps) dropped[step.*member] = true;
  std::vector<int> kept;
  kept.reserve(count);
  for (int index = 0; index < count; ++index) {
    if (!dropped[index]) kept.push_back(index);
  }
  return kept;
}

/// For each column, how many rows hold it, and which row where there is just one.
class Occurrences {
 public:
  explicit Occurrences(const Problem& problem) : count_(problem.column_count()), rows_(problem.column_count()) {
    for (int row = 0; row < problem.row_count(); ++row) {
      for (const Term& term : problem.rows[row]) change(term.index, row, +1);
    }
    for (const SosSet& set : problem.sos) {
      for (const int column : set.columns) count_[column] += 2;
    }
  }
  void change(int column, int row, int step) {
    count_[column] += step;
    rows_[column] ^= row;
  }
  [[nodiscard]] std::optional<int> only_row(int column) const {
    return count_[column] == 1 ? std::optional(rows_[column]) : std::nullopt;
  }

 private:
  std::vector<int> count_;
  std::vector<int> rows_;  // Their exclusive or, which is the row itself once one is left.
};

}  // namespace

ObjectiveSubstitution::ObjectiveSubstitution(const Problem& written, const Tags& tags) : written_(&written) {
  std::vector<double> cost = written.cost;
  substitute(tags, cost);
  keep_the_rest(tags, cost);
}

ObjectiveSubstitution ObjectiveSubstitution::none(const Problem& written) {
  ObjectiveSubstitution same;
  same.written_ = &written;
  same.keep_the_rest({}, written.cost);
  return same;
}

void ObjectiveSubstitution::keep_the_rest(const Tags& tags, const std::vector<double>& cost) {
  const Problem& written = *written_;
  kept_rows_ = all_but(written.row_count(), steps_, &Step::row);
  kept_columns_ = all_but(written.column_count(), steps_, &Step::column);

  problem_ = restricted(written, kept_rows_, kept_columns_);
  for (int column = 0; column < problem_.column_count(); ++column) problem_.cost[column] = cost[kept_columns_[column]];
  for (const Step& step : steps_) problem_.offset += step.marginal * step.right_side;
  tags_.subproblems = tags.subproblems;
  if (!tags.columns.empty()) tags_.columns = select<Placement>(tags.columns, kept_columns_);
}

void ObjectiveSubstitution::substitute(const Tags& tags, std::vector<double>& cost) {
  const Problem& problem = *written_;
  const double direction = problem.sense == Sense::minimize ? 1 : -1;
  const auto has_cost = [](double value) { return value != 0; };
  const int objective = std::ranges::count_if(cost, has_cost) == 1
                            ? static_cast<int>(std::ranges::find_if(cost, has_cost) - cost.begin())
                            : -1;
  Occurrences occurrences(problem);
  std::vector<int> attempts(problem.row_count());
  std::vector<int> candidates;
  const auto consider = [&](int column) {
    const bool untagged = tags.columns.empty() || tags.columns[column].kind == Placement::Kind::untagged;
    if (!tags.columns.empty() && tags.columns[column].is_in_cuts) return;
    if (occurrences.only_row(column) && problem.kind[column] == ColumnKind::continuous &&
        (untagged || column == objective)) {
      candidates.push_back(column);
    }
  };
  if (objective >= 0) consider(objective);
  for (int column = 0; column < problem.column_count(); ++column) {
    if (column != objective && cost[column] != 0) consider(column);
  }

  for (std::size_t next = 0; next < candidates.size();) {  // The list grows meanwhile.
    const int column = candidates[next++];
    const std::optional<int> row = occurrences.only_row(column);
    // A row that defines a cost has few such columns; the cap keeps a long row of them from taking quadratic time.
    constexpr int most_attempts = 8;
    if (!row || cost[column] == 0) continue;
    const bool is_free = std::isinf(problem.lower[column]) && std::isinf(problem.upper[column]);
    if (!is_free && ++attempts[*row] > most_attempts) continue;
    const bool is_equality = problem.row_lower[*row] == problem.row_upper[*row];
    if (!is_equality && column != objective) continue;

    const Term own = *std::ranges::find(problem.rows[*row], column, &Term::index);
    const double marginal = cost[column] / own.value;
    const std::optional<double> side = binding_side(problem, *row, direction * marginal);
    if (!side || !(is_free || bounds_are_implied(problem, *row, own, *side))) continue;

    steps_.push_back({*row, column, own.value, *side, marginal});
    for (const auto& [other, value] : problem.rows[*row]) {
      const double before = cost[other];
      cost[other] -= marginal * value;
      if (std::abs(cost[other]) <= 1e-15 * std::abs(before)) cost[other] = 0;  // Cancelled, up to rounding.
      occurrences.change(other, *row, -1);
      consider(other);
    }
  }
}

std::vector<double> ObjectiveSubstitution::reduce(std::span<const double> levels) const {
  return select(levels, kept_columns_);
}

std::vector<double> ObjectiveSubstitution::restore_levels(std::span<const double> levels) const {
  std::vector<double> written = spread(levels, kept_columns_, written_->column_count());
  for (const Step& step : std::views::reverse(steps_)) {
    written[step.column] = residual(step.right_side, written_->rows[step.row], written) / step.coefficient;
  }
  return written;
}

std::vector<double> ObjectiveSubstitution::restore_row_marginals(std::span<const double> marginals) const {
  std::vector<double> written = spread(marginals, kept_rows_, written_->row_count());
  for (const Step& step : steps_) written[step.row] = step.marginal;
  return written;
}

}  // namespace bmc

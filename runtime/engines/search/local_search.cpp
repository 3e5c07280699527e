#include "runtime/engines/search/local_search.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/engines/search/divisibility.hpp"
#include "runtime/numerics/points.hpp"
#include "runtime/numerics/tolerances.hpp"

namespace bmc {
namespace {

constexpr std::size_t most_candidates = 40;
constexpr unsigned longest_tabu = 4;
/// What a violated row gains in weight, for each unit, when no move in it helps.
constexpr double bump = 0.1;

}  // namespace

bool LocalSearch::suits(const Problem& problem) {
  constexpr double least_share = 0.9;
  const auto integers = static_cast<double>(std::ranges::count(problem.kind, ColumnKind::integer));
  return problem.sos.empty() && integers >= least_share * problem.column_count();
}

LocalSearch::LocalSearch(const Problem& problem) : problem_(problem), tabu_until_(problem.column_count()) {
  const auto add_row = [&](std::span<const Term> terms, double lower, double upper) {
    double sum = 0;
    for (const auto& [column, value] : terms) {
      if (problem.kind[column] != ColumnKind::integer || problem.is_fixed(column) || value == 0) continue;
      entries_.add(column, value);
      sum += std::abs(value);
    }
    entries_.end_row();
    const auto count = static_cast<double>(entries_[entries_.size() - 1].size());
    rows_.push_back({lower, upper, count > 0 ? sum / count : 1});
  };
  for (int i = 0; i < problem.row_count(); ++i) add_row(problem.rows[i], problem.row_lower[i], problem.row_upper[i]);
  std::vector<Term> cost(problem.column_count());
  for (int j = 0; j < problem.column_count(); ++j) cost[j] = {j, problem.cost[j]};
  add_row(cost, -infinity, infinity);
  columns_ = entries_.transposed(problem.column_count());
  constexpr double steps_in_a_cost = 1000;
  least_gain_ = std::max(objective_step(problem), rows_.back().unit / steps_in_a_cost);
}

double LocalSearch::Row::miss_at(double level) const {
  const double miss = std::max(lower - level, level - upper);
  return miss > tolerance.solved.share * unit ? miss : 0;
}

std::optional<std::vector<double>> LocalSearch::improve(std::vector<double> start, Aim aim) {
  levels_ = std::move(start);
  Row& objective = rows_.back();
  for (int i = 0; i < problem_.row_count(); ++i) rows_[i].activity = dot(problem_.rows[i], levels_);
  for (Row& row : rows_) row.weight = 1 / row.unit;
  objective.activity = objective_at(problem_, levels_);
  objective.upper = aim.below;

  std::optional<std::vector<double>> best;
  std::vector<int> violated;
  for (work_ = 0; work_ < aim.work; work_ += std::ssize(rows_)) {
    violated.clear();
    for (int i = 0; i < std::ssize(rows_); ++i) {
      if (rows_[i].miss_at(rows_[i].activity) > 0) violated.push_back(i);
    }
    if (violated.empty()) {
      best = levels_;
      if (objective.activity - least_gain_ < aim.enough) break;
      objective.upper = objective.activity - least_gain_;
      continue;
    }
    const int row = violated[random_() % violated.size()];
    const Move move = best_move_in(row);
    if (move.change >= 0) rows_[row].weight += bump / rows_[row].unit;
    make(move);
  }
  return best;
}

bool LocalSearch::may_take(Step step) const {
  const double level = levels_[step.column] + step.size;
  return level >= problem_.lower[step.column] && level <= problem_.upper[step.column] &&
         tabu_until_[step.column] <= moves_;
}

double LocalSearch::change_of(Step step) {
  double change = 0;
  for (const auto& [i, value] : columns_[step.column]) {
    const Row& row = rows_[i];
    change += row.weight * (row.miss_at(row.activity + (value * step.size)) - row.miss_at(row.activity));
  }
  work_ += std::ssize(columns_[step.column]);
  return change;
}

void LocalSearch::shift(Step step) {
  levels_[step.column] += step.size;
  for (const auto& [i, value] : columns_[step.column]) rows_[i].activity += value * step.size;
}

/// The step, with the best second one in the first equation that it breaks.
LocalSearch::Move LocalSearch::with_mending(Step first) {
  const double own_change = change_of(first);
  const std::span<const Term> column = columns_[first.column];
  const auto broken = std::ranges::find_if(column, [&](const Term& entry) {
    const Row& row = rows_[entry.index];
    return row.lower == row.upper && row.miss_at(row.activity) == 0;
  });
  if (broken == column.end()) return {first, {}, own_change};
  Move best{first, {}};
  shift(first);
  for (const auto& [other, value] : entries_[broken->index]) {
    const Step second{other, std::copysign(1.0, -first.size * broken->value * value)};
    if (other == first.column || !may_take(second)) continue;
    if (const double change = own_change + change_of(second); change < best.change) best = {first, second, change};
  }
  shift({first.column, -first.size});
  work_ += std::ssize(entries_[broken->index]);
  return best;
}

/// Among the steps that take a violated row towards its sides.
LocalSearch::Move LocalSearch::best_move_in(int row) {
  const std::span<const Term> terms = entries_[row];
  const double direction = rows_[row].activity < rows_[row].lower ? 1 : -1;
  Move best;
  for (std::size_t k = 0; k < std::min(terms.size(), most_candidates); ++k) {
    const auto [column, value] = terms[terms.size() <= most_candidates ? k : random_() % terms.size()];
    const Step step{column, std::copysign(1.0, direction * value)};
    if (!may_take(step)) continue;
    if (const Move move = with_mending(step); move.change < best.change) best = move;
  }
  return best;
}

void LocalSearch::make(const Move& move) {
  ++moves_;
  if (std::isinf(move.change)) return;
  for (const Step step : {move.first, move.second}) {
    if (step.column < 0) continue;
    shift(step);
    tabu_until_[step.column] = moves_ + 1 + static_cast<std::int64_t>(random_() % longest_tabu);
  }
}

}  // namespace bmc

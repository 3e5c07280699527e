#include "runtime/engines/search/divisibility.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "runtime/numerics/divisor.hpp"

namespace bmc {
namespace {

bool is_indivisible(const Problem& problem, const Lp& lp, int row) {
  std::vector<double> values;
  double least = 0;  // Of the other terms.
  double most = 0;
  double size = 0;
  for (const auto& [column, value] : problem.rows[row]) {
    if (problem.kind[column] == ColumnKind::integer && lp.lower(column) < lp.upper(column)) {
      values.push_back(value);
      continue;
    }
    least += value * (value > 0 ? lp.lower(column) : lp.upper(column));
    most += value * (value > 0 ? lp.upper(column) : lp.lower(column));
    size += std::abs(value * lp.lower(column));
  }
  const double divisor = common_divisor(values);
  if (divisor == 0 || std::isinf(least) || std::isinf(most)) return false;
  const double low = (problem.row_lower[row] - most) / divisor;
  const double high = (problem.row_upper[row] - least) / divisor;
  const double room =
      tolerance.caution + (tolerance.sameness * ((size / divisor) + std::min(std::abs(low), std::abs(high))));
  return std::ceil(low - room) > std::floor(high + room);
}

}  // namespace

bool has_indivisible_row(const Relaxation& relaxation) {
  const Problem& problem = relaxation.problem();
  for (int row = 0; row < problem.row_count(); ++row) {
    const bool has_two_sides = std::isfinite(problem.row_lower[row]) && std::isfinite(problem.row_upper[row]);
    if (has_two_sides && is_indivisible(problem, relaxation.lp(), row)) return true;
  }
  return false;
}

double objective_step(const Problem& problem) {
  std::vector<double> steps(problem.column_count());
  for (int column = 0; column < problem.column_count(); ++column)
    steps[column] = problem.kind[column] == ColumnKind::integer ? 1 : 0;
  std::vector<int> rows_of(problem.column_count());
  for (int row = 0; row < problem.row_count(); ++row) {
    for (const Term& term : problem.rows[row]) ++rows_of[term.index];
  }
  for (const SosSet& set : problem.sos) {
    for (const int column : set.columns) ++rows_of[column];
  }
  for (int row = 0; row < problem.row_count(); ++row) {
    const std::span<const Term> terms = problem.rows[row];
    const auto is_continuous = [&](const Term& term) { return problem.kind[term.index] != ColumnKind::integer; };
    if (std::ranges::count_if(terms, is_continuous) != 1) continue;
    const Term own = *std::ranges::find_if(terms, is_continuous);
    const bool is_equality = problem.row_lower[row] == problem.row_upper[row];
    if (!is_equality && rows_of[own.index] > 1) continue;
    std::vector<double> values;
    for (const Term& term : terms) {
      if (term.index != own.index) values.push_back(term.value);
    }
    // A slack that stands in this row alone rests on a side of the row, or on a bound of its own.
    for (const double rest : {problem.row_lower[row], problem.row_upper[row], own.value * problem.lower[own.index],
                              own.value * problem.upper[own.index]}) {
      if (!is_equality && std::isfinite(rest)) values.push_back(rest);
    }
    steps[own.index] = std::max(steps[own.index], common_divisor(values) / std::abs(own.value));
  }
  std::vector<double> changes;
  for (int column = 0; column < problem.column_count(); ++column) {
    if (problem.cost[column] == 0 || problem.is_fixed(column)) continue;
    if (steps[column] == 0) return 0;
    changes.push_back(problem.cost[column] * steps[column]);
  }
  return common_divisor(changes);
}

}  // namespace bmc

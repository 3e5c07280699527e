#include "runtime/numerics/points.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/numerics/judgement.hpp"
#include "runtime/numerics/wide.hpp"

namespace bmc {

double objective_at(const Problem& problem, std::span<const double> levels) {
  Wide sum = problem.offset;
  for (int column = 0; column < problem.column_count(); ++column) {
    if (levels[column] != 0 && problem.cost[column] != 0) sum += Wide(problem.cost[column]) * levels[column];
  }
  return static_cast<double>(sum);
}

double objective_size(const Problem& problem, std::span<const double> levels) {
  double size = std::abs(problem.offset);
  for (int column = 0; column < problem.column_count(); ++column)
    size += std::abs(problem.cost[column] * levels[column]);
  return size;
}

std::vector<double> rounded(const Problem& problem, std::span<const double> levels) {
  std::vector<double> point(problem.column_count());
  for (int column = 0; column < problem.column_count(); ++column) {
    const double level = problem.kind[column] == ColumnKind::integer ? std::round(levels[column]) : levels[column];
    // Adding zero turns -0 into 0.
    point[column] = std::max(problem.lower[column], std::min(level, problem.upper[column])) + 0.0;
  }
  return point;
}

std::vector<double> rounded_where_near(const Problem& problem, std::span<const double> levels) {
  std::vector<double> point(levels.begin(), levels.end());
  for (int column = 0; column < problem.column_count(); ++column) {
    if (problem.kind[column] == ColumnKind::integer && passes_for_whole(point[column]))
      point[column] = std::round(point[column]);
  }
  return point;
}

std::pair<int, int> sos_support(const SosSet& set, std::span<const double> levels) {
  const int size = static_cast<int>(set.columns.size());
  std::pair support{size, -1};
  for (int k = 0; k < size; ++k) {
    if (levels[set.columns[k]] != 0) support = {std::min(support.first, k), k};
  }
  return support;
}

void fix_discrete_part(Problem& problem, std::span<const double> levels) {
  for (int column = 0; column < problem.column_count(); ++column) {
    if (problem.kind[column] == ColumnKind::integer) problem.lower[column] = problem.upper[column] = levels[column];
  }
  for (const SosSet& set : problem.sos) {
    const auto [first, last] = sos_support(set, levels);
    for (int k = 0; k < static_cast<int>(set.columns.size()); ++k) {
      if (k < first || k > last) problem.lower[set.columns[k]] = problem.upper[set.columns[k]] = 0;
    }
  }
}

}  // namespace bmc

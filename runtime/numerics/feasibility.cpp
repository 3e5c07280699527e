#include "runtime/numerics/feasibility.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "runtime/numerics/tolerances.hpp"

namespace bmc {

double objective_at(const Problem& problem, std::span<const double> levels) {
  return std::inner_product(problem.cost.begin(), problem.cost.end(), levels.begin(), problem.offset);
}

double row_violation(std::span<const Term> terms, double lower, double upper, std::span<const double> levels,
                     std::span<const ColumnKind> kinds) {
  const double activity = dot(terms, levels);
  const double miss = std::max(lower - activity, activity - upper);
  if (miss <= 0) return 0;
  double size = std::abs(activity < lower ? lower : upper);
  double smallest = infinity;  // Gives a scale to a row of integers that are all zero.
  for (const auto& [column, value] : terms) {
    smallest = std::min(smallest, std::abs(value));
    const double least_level = kinds[column] == ColumnKind::integer ? 0 : 1;
    size = std::max(size, std::abs(value) * std::max(least_level, std::abs(levels[column])));
  }
  return terms.empty() ? miss : miss / std::max(size, smallest);
}

std::optional<int> violated_row(const Problem& problem, std::span<const double> levels, double limit) {
  for (int row = 0; row < problem.row_count(); ++row) {
    const double miss =
        row_violation(problem.rows[row], problem.row_lower[row], problem.row_upper[row], levels, problem.kind);
    if (!(miss <= limit)) return row;
  }
  return std::nullopt;
}

std::pair<int, int> sos_support(const SosSet& set, std::span<const double> levels) {
  const int size = static_cast<int>(set.columns.size());
  std::pair support{size, -1};
  for (int k = 0; k < size; ++k) {
    if (std::abs(levels[set.columns[k]]) > 2 * tolerance.simplex) support = {std::min(support.first, k), k};
  }
  return support;
}

std::optional<std::string> find_violation(const Problem& problem, std::span<const double> levels) {
  for (int column = 0; column < problem.column_count(); ++column) {
    const double level = levels[column];
    if (level == 0 && is_semi(problem.kind[column])) continue;
    const double room = tolerance.check * std::max(1.0, std::abs(level));
    if (!std::isfinite(level) || level < problem.lower[column] - room || level > problem.upper[column] + room) {
      return fmt::format("{} = {} is outside its bounds", problem.column_name(column), level);
    }
    if (is_whole(problem.kind[column]) && level != std::round(level)) {
      return fmt::format("{} = {} is not a whole number", problem.column_name(column), level);
    }
  }
  for (const SosSet& set : problem.sos) {
    const auto [first, last] = sos_support(set, levels);
    if (last - first >= set.type) {
      return fmt::format("{} and {} are both nonzero in one SOS set", problem.column_name(set.columns[first]),
                         problem.column_name(set.columns[last]));
    }
  }
  if (const std::optional<int> row = violated_row(problem, levels, tolerance.check)) {
    return fmt::format("row {} is violated", problem.row_name(*row));
  }
  return std::nullopt;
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

bool has_discrete_part(const Problem& problem) {
  return !problem.sos.empty() ||
         std::ranges::any_of(problem.kind, [](ColumnKind kind) { return kind != ColumnKind::continuous; });
}

}  // namespace bmc

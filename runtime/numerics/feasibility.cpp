#include "runtime/numerics/feasibility.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "runtime/numerics/points.hpp"
#include "runtime/numerics/scaling.hpp"
#include "runtime/numerics/wide.hpp"

namespace bmc {

double row_unit(std::span<const Term> terms) {
  double unit = 1;
  for (const Term& term : terms) unit = std::min(unit, std::abs(term.value));
  return unit;
}

bool row_holds(std::span<const Term> terms, double lower, double upper, std::span<const double> levels,
               Allowance allowance, Sum moved) {
  const double activity = dot(terms, levels) + moved.value;
  if (activity >= lower && activity <= upper) return true;
  const double side = activity < lower ? lower : upper;
  const double size = sum_of(terms, levels).size + moved.size + std::abs(side);
  // Most misses are beyond any allowance and any rounding of the sum.
  if (std::abs(activity - side) > allowance.of(size, size) + (static_cast<double>(terms.size() + 2) * epsilon * size))
    return false;
  const double room = allowance.of(size, row_unit(terms));
  if (!std::isfinite(room)) return false;

  return std::abs(activity - side) <= room || magnitude(wide_dot(terms, levels) + moved.value - side) <= room;
}

std::optional<int> violated_row(const Problem& problem, std::span<const double> levels, Allowance allowance) {
  for (int row = 0; row < problem.row_count(); ++row) {
    if (!row_holds(problem.rows[row], problem.row_lower[row], problem.row_upper[row], levels, allowance)) return row;
  }
  return std::nullopt;
}

double telling_step(double objective, std::span<const double> costs, std::span<const double> levels) {
  double dearest = 0;
  for (std::size_t j = 0; j < costs.size(); ++j) dearest = std::max(dearest, levels[j] != 0 ? std::abs(costs[j]) : 0);
  const auto step = [&](double share, double cost) {
    return ((share * std::abs(objective)) + tolerance.finest_objective) / cost;
  };
  // A penalty that is not paid does not count, or every last digit would.
  return std::min(step(tolerance.resolution, cost_unit(costs)), step(tolerance.stall, dearest));
}

bool leans_on_rounding(std::span<const Term> terms, double lower, double upper, std::span<const double> levels,
                       std::span<const ColumnKind> kinds, double step) {
  const Sum rough = sum_of(terms, levels);
  if (std::min(rough.value - lower, upper - rough.value) > tolerance.noise.rounding * rough.size) return false;
  const Wide activity = wide_dot(terms, levels);
  const double miss = activity < lower   ? magnitude(activity - lower)
                      : activity > upper ? magnitude(activity - upper)
                                         : 0;
  return std::ranges::any_of(terms, [&](const Term& term) {
    // A cheap column can move dear ones through its other rows, so a step that shows in its own level counts too.
    const double own_step = tolerance.stall * std::max(1.0, std::abs(levels[term.index]));
    return kinds[term.index] == ColumnKind::continuous && miss > std::min(step, own_step) * std::abs(term.value);
  });
}

bool leans_on_rounding(const Problem& problem, std::span<const double> levels, double objective) {
  const double step = telling_step(objective, problem.cost, levels);
  for (int row = 0; row < problem.row_count(); ++row) {
    if (leans_on_rounding(problem.rows[row], problem.row_lower[row], problem.row_upper[row], levels, problem.kind,
                          step))
      return true;
  }
  return false;
}

std::optional<std::string> find_violation(const Problem& problem, std::span<const double> levels, Allowance allowance) {
  for (int column = 0; column < problem.column_count(); ++column) {
    const double level = levels[column];
    if (level == 0 && is_semi(problem.kind[column])) continue;
    const double room = allowance.of(1 + std::abs(level), 1);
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
  if (const std::optional<int> row = violated_row(problem, levels, allowance)) {
    const double activity = dot(problem.rows[*row], levels);
    return fmt::format("row {} is violated by {:.3g}", problem.row_name(*row),
                       std::max(problem.row_lower[*row] - activity, activity - problem.row_upper[*row]));
  }
  return std::nullopt;
}

}  // namespace bmc

#include "runtime/numerics/conditioning.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "runtime/numerics/points.hpp"
#include "runtime/numerics/sum.hpp"

namespace bmc {
namespace {

/// The inverse of the tolerances that Clp and CBC work to.
constexpr double widest_spread = 1e7;
constexpr double far = 1e6;

/// The smallest and the largest of some terms.
struct Extremes {
  Term least{-1, infinity};
  Term most{-1, 0};

  void include(int index, double value) {
    if (value == 0 || std::isinf(value)) return;
    // Computed data leave such crumbs where they mean zero.
    constexpr double crumb = 1e-14;
    if (std::abs(value) > crumb && std::abs(value) < least.value) least = {index, std::abs(value)};
    if (std::abs(value) > most.value) most = {index, std::abs(value)};
  }
  [[nodiscard]] double spread() const { return most.value / least.value; }
};

Extremes extremes_of(std::span<const Term> terms) {
  Extremes extremes;
  for (const auto& [column, value] : terms) extremes.include(column, value);
  return extremes;
}

Extremes costs_of(const Problem& problem) {
  Extremes costs;
  for (int column = 0; column < problem.column_count(); ++column) {
    if (!problem.is_fixed(column)) costs.include(column, problem.cost[column]);
  }
  return costs;
}

/// The sides, each over its row's largest coefficient: about the levels that they ask for.
Extremes levels_of(const Problem& problem) {
  Extremes levels;
  for (int row = 0; row < problem.row_count(); ++row) {
    const double largest = extremes_of(problem.rows[row]).most.value;
    for (const double side : {problem.row_lower[row], problem.row_upper[row]})
      levels.include(row, largest > 0 ? side / largest : 0);
  }
  return levels;
}

bool has_big_m(const Problem& problem, int row) {
  const double least = extremes_of(problem.rows[row]).least.value;
  return std::ranges::any_of(problem.rows[row], [&](const Term& term) {
    return problem.kind[term.index] == ColumnKind::integer && std::abs(term.value) * tolerance.integrality > least / 10;
  });
}

bool is_delicate(const Problem& problem) {
  for (int row = 0; row < problem.row_count(); ++row) {
    if (extremes_of(problem.rows[row]).spread() >= widest_spread) return true;
  }
  for (int column = 0; column < problem.column_count(); ++column) {
    const double range = problem.upper[column] - problem.lower[column];
    if (range > 0 && range < 100 / widest_spread) return true;
  }
  const Extremes levels = levels_of(problem);
  return costs_of(problem).spread() >= widest_spread || levels.most.value > 10 * widest_spread ||
         levels.least.value < 10 / widest_spread;
}

}  // namespace

Conditioning conditioning_of(const Problem& problem) {
  if (is_delicate(seen_from(far_origin(problem), problem))) return Conditioning::delicate;
  for (int row = 0; row < problem.row_count(); ++row) {
    if (has_big_m(problem, row)) return Conditioning::big_m;
  }
  return Conditioning::ordinary;
}

std::vector<double> far_origin(const Problem& problem) {
  std::vector<double> origin(problem.column_count());
  for (int column = 0; column < problem.column_count(); ++column) {
    const double nearest = std::max(problem.lower[column], std::min(0.0, problem.upper[column]));
    if (std::abs(nearest) >= far) origin[column] = nearest;
  }
  for (const SosSet& set : problem.sos) {
    for (const int column : set.columns) origin[column] = 0;
  }
  return origin;
}

Problem seen_from(std::span<const double> origin, Problem problem) {
  problem.names = nullptr;
  problem.offset = objective_at(problem, origin);
  for (int column = 0; column < problem.column_count(); ++column) {
    problem.lower[column] -= origin[column];
    problem.upper[column] -= origin[column];
  }
  for (int row = 0; row < problem.row_count(); ++row) {
    SafeSum moved;
    for (const auto& [column, value] : problem.rows[row]) {
      if (origin[column] != 0) moved.add(value * origin[column]);
    }
    problem.row_lower[row] = moved_side(problem.row_lower[row], moved, -1);
    problem.row_upper[row] = moved_side(problem.row_upper[row], moved, +1);
  }
  return problem;
}

bool is_remote(std::span<const double> levels) {
  return std::ranges::any_of(levels, [](double level) { return std::abs(level) >= safeguard; });
}

std::optional<Problem> without_safeguards(const Problem& problem) {
  std::optional<Problem> open;
  const auto opened = [&]() -> Problem& { return open ? *open : open.emplace(problem); };
  const auto is_safeguard = [](double outward) { return outward >= safeguard && outward < infinity; };
  for (int column = 0; column < problem.column_count(); ++column) {
    if (is_safeguard(-problem.lower[column]) && problem.upper[column] > -safeguard) opened().lower[column] = -infinity;
    if (is_safeguard(problem.upper[column]) && problem.lower[column] < safeguard) opened().upper[column] = infinity;
  }
  for (int row = 0; row < problem.row_count(); ++row) {
    // A side is no stand-in where the row's own numbers are of its size.
    const double size = std::clamp(extremes_of(problem.rows[row]).most.value, 1.0, far);
    const double lower = problem.row_lower[row] / size;
    const double upper = problem.row_upper[row] / size;
    if (is_safeguard(-lower) && upper > -safeguard) opened().row_lower[row] = -infinity;
    if (is_safeguard(upper) && lower < safeguard) opened().row_upper[row] = infinity;
  }
  return open;
}

std::string diagnose(const Problem& problem) {
  const auto range = [&](const Extremes& terms) {
    return fmt::format("from {:g} ({}) to {:g} ({})", terms.least.value, problem.column_name(terms.least.index),
                       terms.most.value, problem.column_name(terms.most.index));
  };
  std::vector<std::pair<double, int>> rows;
  for (int row = 0; row < problem.row_count(); ++row) {
    if (const double spread = extremes_of(problem.rows[row]).spread(); spread > 0) rows.emplace_back(-spread, row);
  }
  std::ranges::sort(rows);
  std::string text;
  constexpr std::size_t most_rows = 3;
  for (std::size_t k = 0; k < std::min(rows.size(), most_rows) && (k == 0 || -rows[k].first >= far); ++k) {
    text += fmt::format("Row {} has coefficients {}. ", problem.row_name(rows[k].second),
                        range(extremes_of(problem.rows[rows[k].second])));
  }
  std::string remedy = "Lower any big M to what the model needs, or choose units that bring these closer";
  if (const Extremes costs = costs_of(problem); costs.spread() >= far) {
    text += fmt::format("The costs run {}. ", range(costs));
    remedy += "; lower any penalty to what it takes to deter";
  }
  if (const Term side = levels_of(problem).most; side.value >= far) {
    text += fmt::format("Row {} calls for levels of {:g}. ", problem.row_name(side.index), side.value);
    remedy += "; count from a nearer origin";
  }
  return text + remedy + ".";
}

}  // namespace bmc

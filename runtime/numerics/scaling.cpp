#include "runtime/numerics/scaling.hpp"

#include <algorithm>
#include <cmath>

namespace bmc {
namespace {

/// The smallest and largest of some magnitudes.
struct Spread {
  double least = infinity;
  double most = 0;

  void include(double value) {
    least = std::min(least, std::abs(value));
    most = std::max(most, std::abs(value));
  }
  /// Centres the spread on 1. Entries far below the largest do not count, or they would inflate it.
  [[nodiscard]] double centring_factor() const {
    constexpr double widest = 1e6;
    return most == 0 ? 1 : nearest_power_of_two(1 / std::sqrt(most * std::max(least, most / widest)));
  }
};

}  // namespace

double nearest_power_of_two(double value) { return std::ldexp(1.0, std::ilogb(value * std::sqrt(2.0))); }

double cost_unit(std::span<const double> values) {
  std::vector<double> sizes;
  for (const double value : values) {
    if (value != 0) sizes.push_back(std::abs(value));
  }
  if (sizes.empty()) return 1;
  const auto middle = sizes.begin() + static_cast<std::ptrdiff_t>((sizes.size() - 1) / 2);
  std::ranges::nth_element(sizes, middle);
  constexpr double most_below = 1e4;
  constexpr double most_above = 1e11;
  const auto [least, most] = std::ranges::minmax(sizes);
  return nearest_power_of_two(std::max(std::min(*middle, least * most_below), most / most_above));
}

double unit_of(std::span<const Term> row) {
  Spread spread;
  for (const Term& term : row) spread.include(term.value);
  const bool is_ordinary = row.empty() || (spread.most >= 1e-2 && spread.most <= 1e3);
  return is_ordinary ? 1 : nearest_power_of_two(spread.most);
}

Scaling::Scaling(const Problem& problem, bool scale_columns)
    : row(problem.row_count()), column(problem.column_count(), 1) {
  for (int i = 0; i < problem.row_count(); ++i) row[i] = row_factor(problem.rows[i]);
  // Ordinary columns move little, and so keep the levels that the engines' tolerances were made for. Only columns in
  // units of their own call for more.
  constexpr double mild = 64;
  if (scale_columns && centre_columns(problem, 1 / (mild * mild), mild) > mild) {
    constexpr int most_passes = 20;
    for (int pass = 0; pass < most_passes && centre_columns(problem, 0, infinity) > 2; ++pass) continue;
    centre_levels(problem);
  }
  std::vector<double> costs(problem.column_count());
  for (int j = 0; j < problem.column_count(); ++j) costs[j] = problem.cost[j] * column[j];
  cost = 1 / cost_unit(costs);
}

double Scaling::centre_columns(const Problem& problem, double least, double most) {
  std::vector<Spread> spreads(problem.column_count());
  for (int i = 0; i < problem.row_count(); ++i) {
    for (const auto& [j, value] : problem.rows[i]) spreads[j].include(value * row[i]);
  }
  double furthest = 1;
  for (int j = 0; j < problem.column_count(); ++j) {
    if (problem.kind[j] != ColumnKind::continuous) continue;
    const double factor = spreads[j].centring_factor();
    furthest = std::max({furthest, factor / column[j], column[j] / factor});
    column[j] = std::clamp(factor, least, most);
  }
  for (int i = 0; i < problem.row_count(); ++i) row[i] = row_factor(problem.rows[i]);
  return furthest;
}

/// Without integer columns, the matrix stays the same if all rows grow as all columns shrink. That brings the sides
/// into a range where doubles and the engines' tolerances agree.
void Scaling::centre_levels(const Problem& problem) {
  if (has_discrete_part(problem)) return;
  std::vector<double> sides;
  for (int i = 0; i < problem.row_count(); ++i) {
    const double side =
        std::abs(std::isinf(problem.row_lower[i]) ? problem.row_upper[i] : problem.row_lower[i]) * row[i];
    if (side > 0 && side < infinity) sides.push_back(side);
  }
  if (sides.empty()) return;
  const auto middle = sides.begin() + (std::ssize(sides) / 2);
  std::ranges::nth_element(sides, middle);
  const double factor = nearest_power_of_two(std::clamp(*middle, 1.0, 1e3) / *middle);
  for (double& own : row) own *= factor;
  for (double& own : column) own /= factor;
}

Problem Scaling::applied_to(const Problem& problem) const {
  Problem scaled{.cost = problem.cost,
                 .lower = problem.lower,
                 .upper = problem.upper,
                 .row_lower = problem.row_lower,
                 .row_upper = problem.row_upper};
  for (int j = 0; j < problem.column_count(); ++j) {
    scaled.cost[j] *= cost * column[j];
    scaled.lower[j] /= column[j];
    scaled.upper[j] /= column[j];
  }
  scaled.rows.reserve(problem.row_count(), problem.rows.nonzeros());
  for (int i = 0; i < problem.row_count(); ++i) {
    for (const auto& [j, value] : problem.rows[i]) scaled.rows.add(j, row[i] * value * column[j]);
    scaled.rows.end_row();
    scaled.row_lower[i] *= row[i];
    scaled.row_upper[i] *= row[i];
  }
  return scaled;
}

double Scaling::row_factor(std::span<const Term> terms) const {
  Spread spread;
  for (const auto& [j, value] : terms) spread.include(value * column[j]);
  return spread.centring_factor();
}

}  // namespace bmc

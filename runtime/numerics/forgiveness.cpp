#include "runtime/numerics/forgiveness.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "runtime/numerics/divisor.hpp"
#include "runtime/numerics/feasibility.hpp"
#include "runtime/numerics/wide.hpp"

namespace bmc {

double forgiven_miss(const Problem& problem, int row, double side) {
  double least_size = std::abs(side);
  for (const auto& [column, value] : problem.rows[row])
    least_size += std::abs(value) * std::max({0.0, problem.lower[column], -problem.upper[column]});
  return tolerance.forgiven.of(least_size, row_unit(problem.rows[row]));
}

void forgive_whole_rows(Problem& problem) {
  std::vector<double> values;
  for (int row = 0; row < problem.row_count(); ++row) {
    const std::span<const Term> terms = problem.rows[row];
    const auto is_integer = [&](const Term& term) { return problem.kind[term.index] == ColumnKind::integer; };
    if (terms.empty() || !std::ranges::all_of(terms, is_integer)) continue;
    values.resize(terms.size());
    std::ranges::transform(terms, values.begin(), &Term::value);
    const double step = common_divisor(values);
    for (const double outward : {-1.0, 1.0}) {
      double& side = (outward < 0 ? problem.row_lower : problem.row_upper)[row];
      if (std::isinf(side)) continue;
      const double room = forgiven_miss(problem, row, side);
      if (step > 0) {
        const double nearest = step * std::round(side / step);
        if (std::abs(nearest - side) <= room && !Sum{nearest - side, std::abs(side)}.is_noise()) side = nearest;
      } else if (!is_exact(side) || !std::ranges::all_of(values, is_exact)) {
        side += outward * room;
      }
    }
  }
}

Problem forgiving(Problem problem) {
  for (int row = 0; row < problem.row_count(); ++row) {
    if (double& side = problem.row_lower[row]; std::isfinite(side)) side -= forgiven_miss(problem, row, side);
    if (double& side = problem.row_upper[row]; std::isfinite(side)) side += forgiven_miss(problem, row, side);
  }
  return problem;
}

bool admit(Problem& problem, std::span<const double> levels) {
  bool has_moved = false;
  for (int row = 0; row < problem.row_count(); ++row) {
    double& lower = problem.row_lower[row];
    double& upper = problem.row_upper[row];
    if (row_holds(problem.rows[row], lower, upper, levels, {})) continue;
    const auto activity = static_cast<double>(wide_dot(problem.rows[row], levels));
    lower = std::min(lower, activity);
    upper = std::max(upper, activity);
    has_moved = true;
  }
  return has_moved;
}

}  // namespace bmc

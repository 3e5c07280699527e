#include <algorithm>
#include <cmath>

#include "runtime/engines/presolve/activity.hpp"
#include "runtime/engines/presolve/techniques.hpp"
#include "runtime/numerics/sum.hpp"

namespace bmc::presolving {

namespace {

/// A larger bound would only harm the scaling.
constexpr double largest_bound = 1e8;

/// For each column x, the largest M in a row such as x <= M y, or 0. A continuous x's bound pays only if it shrinks M.
std::vector<double> big_ms(const Problem& problem) {
  std::vector<double> largest(problem.column_count());
  const auto read = [&](Term x, Term y) {
    if (problem.is_binary(y.index)) largest[x.index] = std::max(largest[x.index], std::abs(y.value / x.value));
  };
  for (int row = 0; row < problem.row_count(); ++row) {
    const std::span<const Term> terms = problem.rows[row];
    if (terms.size() != 2) continue;
    read(terms[0], terms[1]);
    read(terms[1], terms[0]);
  }
  return largest;
}

/// From sign * row <= limit.
void bound_columns(const Problem& problem, std::span<const Term> terms, double sign, double limit,
                   const std::vector<double>& largest_m, Reductions& found) {
  const Activity range = activity(problem, terms);
  const Extreme& end = sign > 0 ? range.least : range.greatest;
  for (const auto& [column, value] : terms) {
    // In terms of v = turn * x, which lies in [near, far], the row gives v <= most.
    const double turn = sign * value > 0 ? 1 : -1;
    const double near = turn * (turn > 0 ? problem.lower : problem.upper)[column];
    const double far = turn * (turn > 0 ? problem.upper : problem.lower)[column];
    double most = (limit - (sign * end.without(value * turn * near))) / std::abs(value);
    const double size = (end.size + std::abs(limit)) / std::abs(value);
    if (!(size <= largest_bound) || std::isinf(most)) continue;
    if (problem.kind[column] == ColumnKind::integer) {
      most = std::floor(most + tolerance.integrality + (tolerance.solved.share * size));
      if (most >= far) continue;
    } else {
      // It must halve the range, or bounds would creep for ever, and stand clear of the row's rounding errors.
      const bool halves = std::isinf(far) || (std::isfinite(near) && most - near <= (far - near) / 2);
      const bool is_clear = most - near > std::max(1.0, size) / 1e3 && size <= 1e3 * std::max(1.0, std::abs(most));
      const bool pays = std::abs(most) < largest_m[column] * (1 - tolerance.caution);
      if (!pays || !halves || !is_clear) continue;
      most += Sum{most, size}.doubt();
    }
    found.bounds.push_back(turn > 0 ? Range{column, -infinity, most} : Range{column, 0 - most, infinity});
  }
}

}  // namespace

Reductions implied_bounds(const Problem& problem) {
  const std::vector<double> largest_m = big_ms(problem);
  Reductions found;
  for (int row = 0; row < problem.row_count(); ++row) {
    for (const double sign : {1.0, -1.0}) {
      const double limit = sign > 0 ? problem.row_upper[row] : -problem.row_lower[row];
      if (std::isfinite(limit)) bound_columns(problem, problem.rows[row], sign, limit, largest_m, found);
    }
  }
  return found;
}

}  // namespace bmc::presolving

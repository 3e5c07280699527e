
#include <algorithm>
#include <cmath>

#include "grammar/portable/hash_map.hpp"
#include "runtime/engines/presolve/activity.hpp"
#include "runtime/engines/presolve/techniques.hpp"
#include "runtime/numerics/tolerances.hpp"

namespace bmc::presolving {

namespace {

std::vector<Term> sorted(std::span<const Term> row) {
  std::vector<Term> terms(row.begin(), row.end());
  std::ranges::sort(terms, {}, &Term::index);
  return terms;
}

/// The factor that turns `row` into `model`, if there is one to within the last digits.
std::optional<double> ratio(std::span<const Term> model, std::span<const Term> row) {
  const double factor = model.front().value / row.front().value;
  const auto matches = [&](const Term& a, const Term& b) {
    return a.index == b.index && std::abs(a.value - (factor * b.value)) <= tolerance.data.rounding * std::abs(a.value);
  };
  return std::ranges::equal(model, row, matches) ? std::optional(factor) : std::nullopt;
}

}  // namespace

Reductions parallel_rows(const Problem& problem) {
  Reductions found;
  HashMap<std::size_t, Range> firsts;
  for (int row = 0; row < problem.row_count(); ++row) {
    if (problem.rows[row].size() < 2) continue;
    const std::vector<Term> terms = sorted(problem.rows[row]);
    const std::size_t key = hash_of(direction(terms, terms.front().value));
    const auto [place, is_new] = firsts.try_emplace(key, Range{row, problem.row_lower[row], problem.row_upper[row]});
    Range& first = place->second;
    if (is_new || problem.rows[first.index].size() != terms.size()) continue;
    const std::optional<double> factor = ratio(sorted(problem.rows[first.index]), terms);
    if (!factor) continue;
    first.lower = std::max(first.lower, *factor * (*factor > 0 ? problem.row_lower : problem.row_upper)[row]);
    first.upper = std::min(first.upper, *factor * (*factor > 0 ? problem.row_upper : problem.row_lower)[row]);
    if (first.lower - first.upper > tolerance.noise.rounding * std::abs(first.upper)) found.is_infeasible = true;
    first.lower = std::min(first.lower, first.upper);
    found.sides.push_back(first);
    found.sides.push_back({row});
  }
  return found;
}

}  // namespace bmc::presolving

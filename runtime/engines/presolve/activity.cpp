#include "runtime/engines/presolve/activity.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/numerics/feasibility.hpp"
#include "runtime/numerics/sum.hpp"

namespace bmc {

void Extreme::add(double term) {
  if (std::isinf(term)) {
    ++infinite_terms;
  } else {
    finite += term;
    size += std::abs(term);
  }
}

double Extreme::without(double term) const {
  if (std::isinf(term)) return infinite_terms > 1 ? unbounded : finite;
  return value() - term;
}

Activity activity(const Problem& problem, std::span<const Term> terms) {
  Activity range;
  for (const auto& [column, value] : terms) {
    range.least.add(value * (value > 0 ? problem.lower : problem.upper)[column]);
    range.greatest.add(value * (value > 0 ? problem.upper : problem.lower)[column]);
  }
  return range;
}

double largest_coefficient(std::span<const Term> terms) {
  double largest = 0;
  for (const Term& term : terms) largest = std::max(largest, std::abs(term.value));
  return largest;
}

double smallest_coefficient(std::span<const Term> terms) {
  double smallest = infinity;
  for (const Term& term : terms) smallest = std::min(smallest, std::abs(term.value));
  return smallest;
}

Direction direction(std::span<const Term> terms, double scale) {
  Direction key;
  key.reserve(terms.size());
  for (const auto& [column, value] : terms) key.emplace_back(column, static_cast<float>(value / scale));
  return key;
}

bool clip_binary_coefficients(const Problem& problem, std::span<Term> terms, double& limit) {
  const Extreme greatest = activity(problem, terms).greatest;
  const Sum over{greatest.value() - limit, greatest.size + std::abs(limit)};
  const double excess = over.value + over.doubt();
  if (excess <= tolerance.caution * (greatest.size + std::abs(limit))) return false;  // It may be rounding alone.
  bool has_changed = false;
  SafeSum lowered;
  lowered.add(limit);
  for (auto& [column, value] : terms) {
    if (!problem.is_binary(column) || std::abs(value) <= excess * (1 + tolerance.caution)) continue;
    if (value > 0) {
      lowered.add(-value);
      lowered.add(excess);
    }
    value = std::copysign(excess, value);
    has_changed = true;
  }
  if (has_changed) limit = safe_limit(lowered.raw(), lowered.doubt(), row_unit(terms));
  return has_changed;
}

}  // namespace bmc

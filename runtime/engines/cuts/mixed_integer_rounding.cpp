#include "runtime/engines/cuts/mixed_integer_rounding.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/numerics/judgement.hpp"

namespace bmc {
namespace {

/// Nearer to a whole number, a fraction gives a cut that is weak or steep.
constexpr double least_fraction = 0.01;
constexpr double largest_quotient = 1e5;
constexpr std::size_t most_divisors = 8;

double rounding_function(double value, double fraction) {
  const double whole = std::floor(value);
  return whole + (std::max(0.0, value - whole - fraction) / (1 - fraction));
}

}  // namespace

MixedIntegerRounding::Distance MixedIntegerRounding::from_bound(int variable, double value, const VariableBound& bound,
                                                                double direction) const {
  return {variable, bound, direction, direction * value,
          std::max(0.0, direction * (site_.level[variable] - bound.at(site_.level)))};
}

bool MixedIntegerRounding::measure_from_bounds(const VariableSum& sum, double sign) {
  weights_.clear();
  integers_.clear();
  continuous_.clear();
  limit_ = continuous_level_ = continuous_norm_ = 0;
  const auto nearest = [&](int variable, double value) {
    const Distance up = from_bound(variable, value, site_.below[variable], 1);
    const Distance down = from_bound(variable, value, site_.above[variable], -1);
    const bool is_tie = std::abs(up.level - down.level) <= tolerance.integrality;
    const Distance& chosen = (is_tie ? value > 0 : up.level < down.level) ? up : down;
    limit_ -= value * chosen.bound.constant;
    return chosen;
  };
  for (const int variable : sum.support()) {
    const double value = sign * sum[variable];
    if (value == 0) continue;
    if (site_.anatomy.lower(variable) == site_.anatomy.upper(variable)) {
      limit_ -= value * site_.anatomy.lower(variable);
    } else if (site_.anatomy.is_integer[variable]) {
      weights_.add(variable, value);
    } else {
      const Distance distance = nearest(variable, value);
      if (distance.bound.integer >= 0) weights_.add(distance.bound.integer, value * distance.bound.slope);
      if (distance.value > 0) continue;
      continuous_.push_back(distance);
      continuous_level_ += distance.value * distance.level;
      continuous_norm_ += distance.level > tolerance.integrality ? value * value : 0;
    }
  }
  for (const int variable : weights_.support()) {
    if (weights_[variable] != 0) integers_.push_back(nearest(variable, weights_[variable]));
  }
  const auto is_active = [](const Distance& integer) { return integer.level > tolerance.integrality; };
  active_ = std::partition(integers_.begin(), integers_.end(), is_active) - integers_.begin();
  return std::isfinite(limit_);
}

void MixedIntegerRounding::complement(Distance& integer) {
  const VariableBound& other = (integer.direction > 0 ? site_.above : site_.below)[integer.variable];
  limit_ -= integer.value * std::abs(other.constant - integer.bound.constant);
  integer = from_bound(integer.variable, integer.direction * integer.value, other, -integer.direction);
}

double MixedIntegerRounding::depth(double divisor) const {
  const double limit = limit_ / divisor;
  const double fraction = limit - std::floor(limit);
  if (fraction < least_fraction || fraction > 1 - least_fraction || std::abs(limit) > largest_quotient) return 0;
  const double stretch = 1 / (divisor * (1 - fraction));
  double violation = (stretch * continuous_level_) - std::floor(limit);
  double norm = stretch * stretch * continuous_norm_;
  for (const Distance& integer : std::span(integers_).first(active_)) {
    const double value = rounding_function(integer.value / divisor, fraction);
    violation += value * integer.level;
    norm += value * value;
  }
  return violation > working.least_violation ? violation / std::sqrt(std::max(norm, 1.0)) : 0;
}

/// Zero if none gives a violated cut. Integers are measured from their other bound where that deepens it.
double MixedIntegerRounding::choose_divisor() {
  double best = 0;
  double best_depth = 0;
  const auto consider = [&](double divisor) {
    const double own = depth(divisor);
    if (own <= best_depth * (1 + tolerance.caution)) return false;
    best = divisor;
    best_depth = own;
    return true;
  };
  const std::span<Distance> active = std::span(integers_).first(active_);
  double largest = 0;
  for (const Distance& integer : integers_) largest = std::max(largest, std::abs(integer.value));
  for (const Distance& integer : active.first(std::min(active_, most_divisors))) {
    if (std::abs(integer.value) * largest_quotient > largest) consider(std::abs(integer.value));
  }
  consider(largest);
  if (largest < largest_quotient) consider(1);
  if (best == 0) return 0;
  for (const double divisor : {best / 2, best / 4, best / 8}) consider(divisor);
  for (Distance& integer : active.first(std::min(active_, 2 * most_divisors))) {
    if (std::isinf(site_.anatomy.upper(integer.variable) - site_.anatomy.lower(integer.variable))) continue;
    const double limit = limit_;
    complement(integer);
    if (consider(best)) continue;
    complement(integer);
    limit_ = limit;
  }
  return best;
}

std::optional<Inequality> MixedIntegerRounding::cut(const VariableSum& sum, double sign) {
  if (!measure_from_bounds(sum, sign) || active_ == 0) return std::nullopt;
  const double divisor = choose_divisor();
  if (divisor == 0) return std::nullopt;
  const double whole = std::floor(limit_ / divisor);
  const double fraction = (limit_ / divisor) - whole;
  const double scale = divisor * (1 - fraction);  // Leaves the continuous terms as they were written.
  for (const Distance& integer : integers_)
    draft_.add_distance(integer.variable, integer.bound,
                        -integer.direction * scale * rounding_function(integer.value / divisor, fraction));
  for (const Distance& other : continuous_)
    draft_.add_distance(other.variable, other.bound, -other.direction * other.value);
  return draft_.finish(-scale * whole);
}

}  // namespace bmc

#include "runtime/numerics/divisor.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "runtime/numerics/tolerances.hpp"

namespace bmc {

double common_divisor(std::span<const double> values) {
  constexpr double most_multiple = 1e4;
  double divisor = 0;
  double largest = 0;
  for (const double value : values) {
    largest = std::max(largest, std::abs(value));
    for (double rest = std::abs(value); rest > tolerance.sameness * largest;)
      divisor = std::exchange(rest, std::abs(std::remainder(divisor, rest)));
  }
  if (divisor * most_multiple <= largest) return 0;
  divisor = largest / std::round(largest / divisor);
  const auto is_multiple = [&](double value) {
    return std::abs(std::remainder(value, divisor)) <= tolerance.noise.rounding * std::abs(value);
  };
  return std::ranges::all_of(values, is_multiple) ? divisor : 0;
}

}  // namespace bmc

#include "runtime/stochastic/mean_interval.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "grammar/numbers/extended.hpp"

namespace bmc {
namespace {

/// From the normal distribution's quantile, by Fisher's expansion. It is good to three digits from 9 degrees on.
double student_quantile(double normal, double degrees) {
  const double square = normal * normal;
  return normal * (1 + ((square + 1) / (4 * degrees)) +
                   (((5 * square * square) + (16 * square) + 3) / (96 * degrees * degrees)));
}

/// The mean, and how far the quantile lies from it.
std::pair<double, double> mean_and_reach(std::span<const double> values, double normal_quantile) {
  const auto count = static_cast<double>(values.size());
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
  if (!std::isfinite(mean)) return {mean, 0};
  if (count < 2) return {mean, infinity};
  double squares = 0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  return {mean, student_quantile(normal_quantile, count - 1) * std::sqrt(squares / (count - 1) / count)};
}

}  // namespace

MeanInterval MeanInterval::times(double sign) const {
  return {sign * mean, std::min(sign * low, sign * high), std::max(sign * low, sign * high), count};
}

MeanInterval interval_of(std::span<const double> values) {
  const auto [mean, reach] = mean_and_reach(values, 1.959964);
  return {mean, mean - reach, mean + reach, std::ssize(values)};
}

double upper_limit(std::span<const double> values) {
  const auto [mean, reach] = mean_and_reach(values, 1.644854);
  return mean + reach;
}

}  // namespace bmc

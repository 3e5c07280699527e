// What a sample says of a mean.
#pragma once

#include <cstdint>
#include <span>

namespace bmc {

/// A mean, with the interval that holds the true one in 95 of 100 samples.
struct MeanInterval {
  double mean = 0;
  double low = 0;
  double high = 0;
  std::int64_t count = 0;

  [[nodiscard]] MeanInterval times(double sign) const;
};

/// By Student's distribution. Infinite if a value is, or if there is only one.
MeanInterval interval_of(std::span<const double> values);
/// The one-sided limit that the true mean is below in 95 of 100 samples.
double upper_limit(std::span<const double> values);

}  // namespace bmc

// Numbers of about 32 digits, each the sum of two doubles (Dekker, 1971). They hold no infinity.
//
// A sum that cancels to its last digits is exactly zero, so that the rounding of one step is no pivot in the next.
#pragma once

#include <cmath>
#include <span>

#include "compiler/matrix/sparse_matrix.hpp"
#include "runtime/numerics/tolerances.hpp"

namespace bmc {

class Wide {
 public:
  constexpr Wide(double value = 0)
      : high_(value) {}  // NOLINT(google-explicit-constructor): it widens, as a float does.

  /// The nearest double.
  explicit constexpr operator double() const { return high_; }
  friend double magnitude(Wide a) { return std::abs(a.high_); }

  friend Wide operator-(Wide a) { return {-a.high_, -a.low_}; }
  friend Wide operator+(Wide a, Wide b) {
    const Wide highs = exact_sum(a.high_, b.high_);
    const Wide sum = exact_sum(highs.high_, highs.low_ + (a.low_ + b.low_));
    return magnitude(sum) <= working.wide_cancellation * magnitude(a) ? Wide() : sum;
  }
  friend Wide operator-(Wide a, Wide b) { return a + -b; }
  friend Wide operator*(Wide a, Wide b) {
    const double product = a.high_ * b.high_;
    return exact_sum(product, std::fma(a.high_, b.high_, -product) + ((a.high_ * b.low_) + (a.low_ * b.high_)));
  }
  friend Wide operator/(Wide a, Wide b) {
    const double quotient = a.high_ / b.high_;
    const Wide back = b * quotient;
    return exact_sum(quotient, ((a.high_ - back.high_) + (a.low_ - back.low_)) / b.high_);
  }
  Wide& operator+=(Wide other) { return *this = *this + other; }
  Wide& operator-=(Wide other) { return *this = *this - other; }

  friend bool operator==(Wide, Wide) = default;
  friend bool operator<(Wide a, Wide b) { return a.high_ < b.high_ || (a.high_ == b.high_ && a.low_ < b.low_); }
  friend bool operator>(Wide a, Wide b) { return b < a; }

 private:
  constexpr Wide(double high, double low) : high_(high), low_(low) {}

  static Wide exact_sum(double a, double b) {
    const double sum = a + b;
    const double part = sum - a;
    return {sum, (a - (sum - part)) + (b - part)};
  }

  double high_;
  double low_ = 0;
};

inline double magnitude(double value) { return std::abs(value); }

inline Wide wide_dot(std::span<const Term> terms, std::span<const double> point) {
  Wide sum;
  for (const auto& [index, value] : terms) {
    if (point[index] != 0) sum += Wide(value) * point[index];
  }
  return sum;
}

}  // namespace bmc

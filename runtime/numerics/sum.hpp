// Sums that know the size of their terms, and so how far rounding can have moved them.
#pragma once

#include <bit>
#include <cmath>
#include <cstdint>
#include <span>

#include "compiler/matrix/sparse_matrix.hpp"
#include "runtime/numerics/tolerances.hpp"

namespace bmc {

/// With a dozen bits to spare, a number has all but certainly come about without rounding.
inline bool is_exact(double value) {
  constexpr std::uint64_t last_bits = 0xFFF;
  return (std::bit_cast<std::uint64_t>(value) & last_bits) == 0;
}

struct Sum {
  double value = 0;
  double size = 0;

  void add(double term) {
    value += term;
    size += std::abs(term);
  }
  /// Whether it is what rounding leaves of terms that cancel.
  [[nodiscard]] bool is_noise() const { return std::isfinite(size) && std::abs(value) <= tolerance.noise.of(size, 1); }
  [[nodiscard]] double cleaned() const { return is_noise() ? 0 : value; }
  /// How far rounding may have moved it.
  [[nodiscard]] double doubt() const {
    return is_exact(value) && is_exact(size) ? 0 : 2 * tolerance.data.rounding * size;
  }
};

inline Sum sum_of(std::span<const Term> terms, std::span<const double> point) {
  Sum sum;
  for (const auto& [index, value] : terms) sum.add(value * point[index]);
  return sum;
}

/// A derived row's upper limit, moved up by its doubt. Noise becomes zero, but not by a step down that a row could
/// tell whose `row_unit` is `unit`.
inline double safe_limit(Sum limit, double doubt, double unit) {
  return limit.is_noise() && limit.value + doubt <= tolerance.noise.share * unit ? 0 : limit.value + doubt;
}

/// A sum that has to err on one side, as the constant of a cut does.
class SafeSum {
 public:
  void add(double term) {
    const double next = sum_.value + term;
    if (std::isfinite(next))
      lost_ += std::abs(term) > std::abs(sum_.value) ? (term - next) + sum_.value : (sum_.value - next) + term;
    sum_.add(term);
    if (!is_exact(term)) doubt_ += tolerance.data.rounding * std::abs(term);
  }
  /// For an error that its terms do not show.
  void add_doubt(double amount) { doubt_ += amount; }

  [[nodiscard]] double value() const {
    return doubt_ > 0 ? Sum{sum_.value + lost_, sum_.size}.cleaned() : sum_.value + lost_;
  }
  [[nodiscard]] Sum raw() const { return {sum_.value + lost_, sum_.size}; }
  [[nodiscard]] double size() const { return sum_.size; }
  [[nodiscard]] double doubt() const {
    return std::isfinite(sum_.size) ? doubt_ + (lost_ != 0 ? epsilon * std::abs(sum_.value) : 0) : 0;
  }

  /// For a cost. A doubt far below any gap is let pass, so that ordinary numbers stay as they are on paper.
  [[nodiscard]] double least_cost() const { return is_telling(doubt()) ? least() : value(); }
  [[nodiscard]] double least() const { return sum_.value + lost_ - doubt(); }
  [[nodiscard]] static bool is_telling(double doubt) { return doubt > tolerance.finest_objective / 10; }

 private:
  Sum sum_;
  double lost_ = 0;
  double doubt_ = 0;
};

/// What is left of a row's side once terms that no longer vary have moved there, for a problem that will not know of
/// them. If their rounding could decide anything, the side gives way by as much; `outward` is +1 for an upper side.
inline double moved_side(double side, const SafeSum& moved, double outward) {
  if (std::isinf(side) || moved.size() == 0) return side;

  const double doubt = moved.doubt() + (is_exact(side) ? 0 : tolerance.data.rounding * std::abs(side));
  const double rest = side - moved.value();
  // A side of zero excuses nothing, so what earlier steps have rounded must not be left there to be met.
  const bool is_crumb = doubt > 0 && outward * rest < 0 &&
                        std::abs(rest) <= doubt + (tolerance.noise.share * std::min(1.0, moved.size()));
  if (is_crumb || std::abs(rest) <= doubt) return 0;
  return doubt <= tolerance.noise.share * std::min(1.0, std::abs(rest)) ? rest : rest + (outward * doubt);
}

}  // namespace bmc

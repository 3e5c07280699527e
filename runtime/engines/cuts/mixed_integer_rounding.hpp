// Mixed-integer rounding, with Marchand and Wolsey's (2001) choice of bounds and divisor.
//
// Each variable is measured from its nearest bound, which leaves  sum a y + sum c t <= b  with integers y >= 0 and
// continuous t >= 0. Divide it by any d > 0, and let f be the fraction of b / d. Every solution then meets
//
//   sum F(a / d) y + sum_{c < 0} c t / (d (1 - f)) <= floor(b / d),   F(v) = floor(v) + max(0, v - floor(v) - f) / (1 -
//   f).
//
// On a knapsack this gives a cover, and with variable bounds a flow cover.
#pragma once

#include <optional>
#include <vector>

#include "runtime/engines/cuts/site.hpp"

namespace bmc {

class MixedIntegerRounding {
 public:
  explicit MixedIntegerRounding(const Site& site)
      : site_(site), weights_(site.anatomy.variable_count()), draft_(site) {}

  /// From `sign * sum <= 0`. None unless the site violates it.
  std::optional<Inequality> cut(const VariableSum& sum, double sign);

 private:
  /// A variable as its distance from a bound.
  struct Distance {
    int variable = 0;
    VariableBound bound;
    double direction = 1;  ///< -1 from an upper bound.
    double value = 0;
    double level = 0;
  };

  /// False if some variable has no bound.
  bool measure_from_bounds(const VariableSum& sum, double sign);
  [[nodiscard]] Distance from_bound(int variable, double value, const VariableBound& bound, double direction) const;
  void complement(Distance& integer);
  /// The violation over the norm, among the variables that are off their bounds.
  [[nodiscard]] double depth(double divisor) const;
  double choose_divisor();

  const Site& site_;
  VariableSum weights_;
  CutDraft draft_;
  std::vector<Distance> integers_;  ///< Those off their bounds come first.
  std::size_t active_ = 0;
  std::vector<Distance> continuous_;
  double limit_ = 0;
  double continuous_level_ = 0;
  double continuous_norm_ = 0;  ///< Squared.
};

}  // namespace bmc

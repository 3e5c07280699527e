// The lower bound, and the best solution with its cost.
#pragma once

#include <algorithm>
#include <vector>

#include "grammar/numbers/extended.hpp"
#include "runtime/numerics/judgement.hpp"
#include "runtime/numerics/trouble.hpp"

namespace bmc {

class Bounds {
 public:
  [[nodiscard]] double lower() const { return std::min(lower_, upper_); }
  [[nodiscard]] double upper() const { return upper_; }
  /// The master's columns.
  [[nodiscard]] const std::vector<double>& incumbent() const { return incumbent_; }

  void raise_lower(double bound) {
    lower_ = std::max(lower_, bound);
    check();
  }

  void lower_upper(double cost, const std::vector<double>& levels) {
    upper_ = cost;
    incumbent_ = levels;
    check();
  }

 private:
  void check() const {
    if (contradicts(lower_, upper_))
      throw NumericalTrouble("the master's bound has passed the cost of a known solution");
  }

  double lower_ = -infinity;
  double upper_ = infinity;
  std::vector<double> incumbent_;
};

}  // namespace bmc

// A point at which cuts are sought, and sums of the problem's rows there.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "runtime/engines/cuts/anatomy.hpp"
#include "runtime/numerics/lp_solution.hpp"
#include "runtime/numerics/sum.hpp"

namespace bmc {

struct Site {
  Site(const Anatomy& of, std::span<const double> point);

  /// From the nearer of its bounds.
  [[nodiscard]] double distance(int variable) const {
    return std::min(level[variable] - below[variable].at(level), above[variable].at(level) - level[variable]);
  }
  /// Whether it is an integer with a fraction, or is bounded by one.
  [[nodiscard]] bool feels_a_fraction(int variable) const;

  const Anatomy& anatomy;
  // By variable.
  std::vector<double> level;
  std::vector<VariableBound> below;  ///< The bounds that are tightest here.
  std::vector<VariableBound> above;
};

/// A sparse vector over the variables, to which terms are added.
class VariableSum {
 public:
  explicit VariableSum(int variables) : sums_(variables) {}

  void add(int variable, double value) {
    if (value == 0) return;
    if (sums_[variable].size == 0) support_.push_back(variable);
    sums_[variable].add(value);
  }
  /// Adds `multiplier * (row's terms - row's activity)`, which is zero.
  void add_row(const Problem& problem, int row, double multiplier);
  [[nodiscard]] double operator[](int variable) const { return sums_[variable].cleaned(); }
  /// Some may have cancelled.
  [[nodiscard]] std::span<const int> support() const { return support_; }
  void clear();

 private:
  std::vector<Sum> sums_;
  std::vector<int> support_;
};

/// Gathers `sum a z >= b`, and turns it into a row over the columns that rounding cannot have made invalid.
class CutDraft {
 public:
  explicit CutDraft(const Site& site) : site_(site), terms_(site.anatomy.problem.column_count()) {}

  void add(int variable, double value);
  /// Adds `value * (z - bound)`.
  void add_distance(int variable, const VariableBound& bound, double value);
  /// None if its numbers lie too far apart. The draft is empty afterwards.
  std::optional<Inequality> finish(double at_least);

 private:
  const Site& site_;
  VariableSum terms_;
  Sum constant_;
  double size_ = 0;
};

}  // namespace bmc

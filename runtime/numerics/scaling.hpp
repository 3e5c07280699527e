// Scale factors that bring a matrix near 1. All are powers of two, so scaling itself rounds nothing.
#pragma once

#include <span>
#include <vector>

#include "compiler/matrix/problem.hpp"

namespace bmc {

double nearest_power_of_two(double value);

/// A power of two by which to divide costs: their lower median, unless that would drown the finest of them, as when
/// most are penalties. 1 if all are zero.
double cost_unit(std::span<const double> values);

/// 1 for a row of ordinary size, so that results match those on paper; otherwise about its largest entry.
double unit_of(std::span<const Term> row);

/// The scaled problem has the entries `row[i] * a(i,j) * column[j]` and the costs `cost * c[j] * column[j]`.
struct Scaling {
  std::vector<double> row;
  std::vector<double> column;  ///< 1 for a discrete column.
  double cost = 1;

  Scaling(const Problem& problem, bool scale_columns);
  /// Without offset, integrality or names.
  [[nodiscard]] Problem applied_to(const Problem& problem) const;
  /// The factor for a row over these columns.
  [[nodiscard]] double row_factor(std::span<const Term> terms) const;

 private:
  /// One pass over the columns and then the rows. Returns the furthest that it moved a column.
  double centre_columns(const Problem& problem, double least, double most);
  void centre_levels(const Problem& problem);
};

}  // namespace bmc

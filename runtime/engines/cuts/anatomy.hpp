// What the separators know of a problem before they see a point.
//
// Its variables are the columns, and after them each row's activity, so that any sum of rows reads  sum a z = 0.
#pragma once

#include <span>
#include <vector>

#include "compiler/matrix/problem.hpp"

namespace bmc {

/// A bound that may move with an integer column: `constant + slope * y`.
struct VariableBound {
  double constant = 0;
  int integer = -1;  ///< y; none for a plain bound.
  double slope = 0;

  [[nodiscard]] double at(std::span<const double> point) const {
    return constant + (integer < 0 ? 0 : slope * point[integer]);
  }
};

struct Anatomy {
  struct Link {
    int column = 0;
    bool is_upper = true;
    VariableBound bound;
    int row = 0;  ///< That implies it.
  };

  explicit Anatomy(Problem given);

  [[nodiscard]] int variable_count() const { return problem.column_count() + problem.row_count(); }
  [[nodiscard]] double lower(int variable) const {
    return variable < problem.column_count() ? problem.lower[variable]
                                             : problem.row_lower[variable - problem.column_count()];
  }
  [[nodiscard]] double upper(int variable) const {
    return variable < problem.column_count() ? problem.upper[variable]
                                             : problem.row_upper[variable - problem.column_count()];
  }

  Problem problem;  ///< With the bounds that its rows imply for the continuous columns.
  SparseMatrix columns;
  std::vector<bool> is_integer;  ///< By variable.
  std::vector<Link> links;
  std::vector<bool> is_link;  ///< By row: it says no more than its link.
};

}  // namespace bmc

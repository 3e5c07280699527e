// The techniques of presolve, each in a source file of its name. One reads a minimisation and proposes changes that
// are valid together; presolve.cpp applies them.
#pragma once

#include <vector>

#include "compiler/matrix/problem.hpp"

namespace bmc::presolving {

struct Range {
  int index = 0;
  double lower = -infinity;
  double upper = infinity;
};

struct NewTerms {
  int row = 0;
  std::vector<Term> terms;
};

struct Reductions {
  std::vector<Range> bounds;    ///< Each is intersected with its column's bounds. Those on SOS members are ignored.
  std::vector<Range> sides;     ///< Each replaces its row's sides; a row left without any is removed.
  std::vector<NewTerms> terms;  ///< In the order of the rows.
  std::vector<int> removed_columns;  ///< Fixed ones, whose values move into the sides and the offset.
  bool is_infeasible = false;
};

std::vector<bool> sos_members(const Problem& problem);

/// Removes the columns whose bounds meet.
Reductions fixed_columns(const Problem& problem);
/// Removes empty rows, and the sides that the bounds already keep.
Reductions redundant_rows(const Problem& problem);
/// Turns a row with one column into bounds.
Reductions singleton_rows(const Problem& problem);
/// Fixes the columns of a row that holds only with all of them at a bound.
Reductions forcing_rows(const Problem& problem);
/// Bounds a column by what the rest of a row leaves for it.
Reductions implied_bounds(const Problem& problem);
/// Fixes a column at a bound if neither its cost nor any row opposes a move there.
Reductions dual_fixing(const Problem& problem);
/// Merges rows that are multiples of each other.
Reductions parallel_rows(const Problem& problem);
/// Shrinks the coefficients of binaries to what their rows need.
Reductions big_m(const Problem& problem);

}  // namespace bmc::presolving

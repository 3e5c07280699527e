// A binary master whose number of feasible points is a sum of binomial coefficients.
#pragma once

#include <vector>

#include "compiler/matrix/problem.hpp"

namespace bmc::test {

inline Problem choose_at_most(int chosen, int binaries) {
  Problem master;
  std::vector<Term> row(binaries);
  for (Term& term : row) term = {master.add_column(0, 0, 1, ColumnKind::integer), 1};
  master.add_row(row, -infinity, chosen);
  return master;
}

}  // namespace bmc::test

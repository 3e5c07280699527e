#include "runtime/engines/coin/coin.hpp"

#include <vector>

namespace bmc {
namespace {

BasisStatus from_clp(ClpSimplex::Status status) {
  switch (status) {
    case ClpSimplex::basic:
      return BasisStatus::basic;
    case ClpSimplex::atUpperBound:
      return BasisStatus::at_upper;
    case ClpSimplex::atLowerBound:
    case ClpSimplex::isFixed:
      return BasisStatus::at_lower;
    default:
      return BasisStatus::between;
  }
}

/// The bounds may have changed since the status was read, so a side that is gone gives way to one that is there.
ClpSimplex::Status to_clp(BasisStatus status, double lower, double upper) {
  if (status == BasisStatus::basic) return ClpSimplex::basic;
  if (!is_coin_infinite(upper) && (status == BasisStatus::at_upper || is_coin_infinite(lower))) {
    return ClpSimplex::atUpperBound;
  }
  return is_coin_infinite(lower) ? ClpSimplex::isFree : ClpSimplex::atLowerBound;
}

double resting_value(ClpSimplex::Status status, double lower, double upper) {
  if (status == ClpSimplex::atLowerBound) return lower;
  return status == ClpSimplex::atUpperBound ? upper : 0;
}

}  // namespace

void load(ClpSimplex& clp, const Problem& problem) {
  const SparseMatrix columns = problem.rows.transposed(problem.column_count());
  std::vector<CoinBigIndex> start{0};
  std::vector<int> index;
  std::vector<double> element;
  index.reserve(columns.nonzeros());
  element.reserve(columns.nonzeros());
  for (int j = 0; j < columns.size(); ++j) {
    for (const auto& [i, value] : columns[j]) {
      index.push_back(i);
      element.push_back(value);
    }
    start.push_back(static_cast<CoinBigIndex>(index.size()));
  }
  const auto bounds = [](std::vector<double> values) {
    std::ranges::transform(values, values.begin(), to_coin);
    return values;
  };
  clp.setLogLevel(0);
  clp.loadProblem(problem.column_count(), problem.row_count(), start.data(), index.data(), element.data(),
                  bounds(problem.lower).data(), bounds(problem.upper).data(), problem.cost.data(),
                  bounds(problem.row_lower).data(), bounds(problem.row_upper).data());
}

Basis read_basis(const ClpSimplex& clp) {
  Basis basis{std::vector<BasisStatus>(clp.numberColumns()), std::vector<BasisStatus>(clp.numberRows())};
  for (int j = 0; j < clp.numberColumns(); ++j) basis.columns[j] = from_clp(clp.getColumnStatus(j));
  for (int i = 0; i < clp.numberRows(); ++i) basis.rows[i] = from_clp(clp.getRowStatus(i));
  return basis;
}

void write_basis(ClpSimplex& clp, const Basis& basis) {
  for (int j = 0; j < clp.numberColumns(); ++j) {
    const ClpSimplex::Status status = to_clp(basis.columns[j], clp.columnLower()[j], clp.columnUpper()[j]);
    clp.setColumnStatus(j, status);
    clp.primalColumnSolution()[j] = resting_value(status, clp.columnLower()[j], clp.columnUpper()[j]);
  }
  for (int i = 0; i < clp.numberRows(); ++i) {
    const ClpSimplex::Status status = to_clp(basis.rows[i], clp.rowLower()[i], clp.rowUpper()[i]);
    clp.setRowStatus(i, status);
    clp.primalRowSolution()[i] = resting_value(status, clp.rowLower()[i], clp.rowUpper()[i]);
  }
}

int ClpStopper::event(Event which) {
  constexpr int carry_on = -1;
  constexpr int halt = 0;
  return which == endOfIteration && must_stop_() ? halt : carry_on;
}

}  // namespace bmc

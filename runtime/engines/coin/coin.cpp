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

std::vector<double> coin_bounds(std::span<const double> bounds, double sign = 1) {
  std::vector<double> values(bounds.size());
  std::ranges::transform(bounds, values.begin(), [&](double bound) { return to_coin(sign * bound); });
  return values;
}

template <class Matrix>
void load(ClpSimplex& clp, const Matrix& columns, std::span<const double> cost, std::span<const double> lower,
          std::span<const double> upper, const std::vector<double>& row_lower, const std::vector<double>& row_upper) {
  std::vector<CoinBigIndex> start{0};
  std::vector<int> index;
  std::vector<double> element;
  for (int j = 0; j < columns.size(); ++j) {
    for (const auto& [i, value] : columns[j]) {
      index.push_back(i);
      element.push_back(value);
    }
    start.push_back(static_cast<CoinBigIndex>(index.size()));
  }
  clp.setLogLevel(0);
  clp.loadProblem(columns.size(), static_cast<int>(row_lower.size()), start.data(), index.data(), element.data(),
                  coin_bounds(lower).data(), coin_bounds(upper).data(), cost.data(), row_lower.data(),
                  row_upper.data());
}

}  // namespace

void load(ClpSimplex& clp, const Problem& problem) {
  load(clp, problem.rows.transposed(problem.column_count()), problem.cost, problem.lower, problem.upper,
       coin_bounds(problem.row_lower), coin_bounds(problem.row_upper));
}

void load(ClpSimplex& clp, const LpView& lp) {
  const int columns = lp.column_count();
  load(clp, lp.columns, lp.cost, lp.lower.first(columns), lp.upper.first(columns),
       coin_bounds(lp.upper.subspan(columns), -1), coin_bounds(lp.lower.subspan(columns), -1));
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

// What the dual simplex method hands back: levels, duals, and the multipliers of an infeasible row.
#include <algorithm>
#include <cmath>

#include "runtime/engines/simplex/scratch.hpp"
#include "runtime/numerics/wide.hpp"

namespace bmc {

void DualSimplex::read_primal(LpSolution& solution) const {
  solution.levels.assign(level_.begin(), level_.begin() + n_);
  for (int row = 0; row < row_count(); ++row) {
    if (basic_[row] < n_) solution.levels[basic_[row]] = values_[row].level;
  }
}

/// False unless the basis is optimal for the true costs.
bool DualSimplex::read_dual(LpSolution& solution) {
  std::vector<double>& prices = scratch().by_variable;
  prices.resize(true_cost_.size());
  compute_prices(true_cost_, prices);
  solution.duals = scratch().by_row;
  const auto holds = [&](int variable) {
    const Place place = place_[variable];
    const double price = prices[variable];
    const double wrong = place >= Place::free ? std::abs(price) : -price * static_cast<double>(place);
    return wrong <= (2 * working.simplex) + (working.dust * std::abs(true_cost_[variable]));
  };
  if (!std::ranges::all_of(priced_, holds)) return false;
  for (int row = 0; row < row_count(); ++row) {
    if (!holds(n_ + row)) return false;
    if (row_is_basic(row)) solution.duals[row] = 0;
  }
  for (const int variable : basic_) prices[variable] = 0;
  if (!perturbs_) {
    price_ = prices;
    cost_ = true_cost_;
  }
  has_prices_ = !perturbs_ || may_shift_;
  return true;
}

/// The leaving row says rho'(A x + s) = 0, and its variable cannot reach its bound.
void DualSimplex::read_multipliers(LpSolution& solution) const {
  const double sign = values_[leaving_slot_].level > values_[leaving_slot_].upper ? 1 : -1;
  solution.duals.assign(row_count(), 0);
  for (const auto& [row, multiplier] : scratch().rho.terms()) {
    const double side = sign * multiplier > 0 ? upper_[n_ + row] : lower_[n_ + row];
    if (std::isfinite(side)) solution.duals[row] = sign * multiplier;
  }
}

void DualSimplex::refine(LpSolution& solution) {
  std::vector<double>& residual = scratch().by_row;
  residual.resize(row_count());
  read_primal(solution);
  for (int row = 0; row < row_count(); ++row) {
    residual[row] =
        row_is_basic(row) ? 0 : static_cast<double>(wide_dot(rows_[row], solution.levels) + level_[n_ + row]);
  }
  factor_->solve(residual);
  for (int row = 0; row < row_count(); ++row) {
    if (basic_[row] < n_) solution.levels[basic_[row]] -= residual[row];
  }
  for (int row = 0; row < row_count(); ++row) {
    const int variable = basic_[row];
    residual[row] =
        variable < n_ ? static_cast<double>(true_cost_[variable] - wide_dot(columns_[variable], solution.duals)) : 0;
  }
  factor_->solve_transposed(residual);
  for (int row = 0; row < row_count(); ++row) {
    if (!row_is_basic(row)) solution.duals[row] += residual[row];
  }
}

}  // namespace bmc

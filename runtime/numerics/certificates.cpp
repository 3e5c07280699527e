#include "runtime/numerics/certificates.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/numerics/sum.hpp"
#include "runtime/numerics/wide.hpp"

namespace bmc {
namespace {

/// Adds `-A'multipliers` to a sum for each column.
void subtract_rows(const LpView& lp, std::span<const double> multipliers, std::vector<Sum>& sums) {
  for (int row = 0; row < lp.row_count(); ++row) {
    const double multiplier = multipliers[row];
    if (multiplier == 0) continue;
    for (const auto& [column, value] : lp.rows[row]) sums[column].add(-multiplier * value);
  }
}

bool row_is_met(const LpView& lp, const Units& units, int row, Sum activity, std::span<const double> levels) {
  if (activity.value >= lp.row_lower(row) && activity.value <= lp.row_upper(row)) return true;
  const double side = activity.value < lp.row_lower(row) ? lp.row_lower(row) : lp.row_upper(row);
  const double room = tolerance.solved.of(activity.size + units.moved[row] + std::abs(side), units.row[row]);
  return std::abs(activity.value - side) <= room || magnitude(wide_dot(lp.rows[row], levels) - side) <= room;
}

/// Adds the columns' part of the distance between objective and bound. False if a price leans on a missing bound.
bool price_columns(const LpView& lp, const Units& units, LpSolution& solution, double& distance) {
  thread_local std::vector<Sum> prices;
  const int columns = lp.column_count();
  prices.resize(columns);
  for (int j = 0; j < columns; ++j) prices[j] = {lp.cost[j], std::abs(lp.cost[j])};
  subtract_rows(lp, solution.duals, prices);
  solution.reduced_costs.resize(columns);
  for (int j = 0; j < columns; ++j) {
    double price = prices[j].value;
    const double room = tolerance.price.of(prices[j].size, units.finest_cost);
    const double bound = price > 0 ? lp.lower[j] : lp.upper[j];
    if (bound != solution.levels[j] && std::abs(price) > room)
      price = static_cast<double>(lp.cost[j] - wide_dot(lp.columns[j], solution.duals));
    solution.reduced_costs[j] = std::abs(price) <= room ? 0 : price;
    if (solution.reduced_costs[j] != 0)
      distance += price * (solution.levels[j] - (price > 0 ? lp.lower[j] : lp.upper[j]));
  }
  return std::isfinite(distance);
}

}  // namespace

void sweep_dust(const LpView& lp, LpSolution& solution) {
  for (int j = 0, columns = lp.column_count(); j < columns; ++j) {
    double& level = solution.levels[j];
    if (level - lp.lower[j] <= working.dust) {
      level = lp.lower[j];
    } else if (lp.upper[j] - level <= working.dust) {
      level = lp.upper[j];
    } else if (std::abs(level) <= working.dust) {
      level = 0;
    }
  }
  for (double& dual : solution.duals) dual = std::abs(dual) <= working.dust ? 0 : dual;
}

std::optional<Optimum> check_optimum(const LpView& lp, const Units& units, LpSolution& solution) {
  thread_local std::vector<Sum> activities;
  activities.assign(lp.row_count(), {});
  Sum objective{units.offset};
  for (int j = 0, columns = lp.column_count(); j < columns; ++j) {
    const double level = solution.levels[j] = std::clamp(solution.levels[j], lp.lower[j], lp.upper[j]);
    if (level == 0) continue;
    objective.add(lp.cost[j] * level);
    for (const auto& [row, value] : lp.columns[j]) activities[row].add(value * level);
  }
  Optimum optimum{objective.value};
  double distance = 0;
  double size = objective.size;
  for (int row = 0; row < lp.row_count(); ++row) {
    optimum.is_feasible = optimum.is_feasible && row_is_met(lp, units, row, activities[row], solution.levels);
    double& dual = solution.duals[row];
    if (dual == 0) continue;
    if (std::isinf(lp.side(row, dual))) {
      dual = 0;
    } else {
      distance += dual * (activities[row].value - lp.side(row, dual));
      size += std::abs(dual) * (activities[row].size + units.moved[row]);
    }
  }
  if (!price_columns(lp, units, solution, distance) || !std::isfinite(size)) return std::nullopt;
  optimum.doubt = std::abs(distance) + (epsilon * size);
  optimum.bound = optimum.objective - (meets(optimum, units, Demand::solution) ? 0 : optimum.doubt);
  return optimum;
}

bool meets(const Optimum& optimum, const Units& units, Demand demand) {
  const double share = demand == Demand::bound ? tolerance.stall : tolerance.resolution;
  return (optimum.is_feasible || demand == Demand::bound) &&
         optimum.doubt <= (share * std::abs(optimum.objective)) + units.finest_objective;
}

bool proves_infeasibility(const LpView& lp, const Units& units, std::span<const double> multipliers,
                          Allowance allowance) {
  if (std::ssize(multipliers) != lp.row_count()) return false;
  Wide proof;
  double margin = 0;
  double size = 0;
  for (int row = 0; row < lp.row_count(); ++row) {
    const double multiplier = multipliers[row];
    if (multiplier == 0) continue;
    const double side = lp.side(row, multiplier);
    if (std::isinf(side)) return false;
    proof += Wide(multiplier) * side;
    size += std::abs(multiplier * side);
    margin += std::abs(multiplier) * allowance.of(std::abs(side) + units.moved[row], units.row[row]);
  }
  thread_local std::vector<Sum> weights;
  weights.assign(lp.column_count(), {});
  subtract_rows(lp, multipliers, weights);
  double residue = 0;
  for (int j = 0; j < lp.column_count(); ++j) {
    const auto [weight, terms] = weights[j];
    if (weight == 0) continue;
    const double bound = weight > 0 ? lp.lower[j] : lp.upper[j];
    if (std::isinf(bound) || weights[j].is_noise()) {
      residue = std::max(residue, std::abs(weight) / terms);
      size += terms * std::abs(std::clamp(0.0, lp.lower[j], lp.upper[j]));
    } else {
      proof += Wide(weight) * bound;
      margin += allowance.rounding * terms * std::abs(bound);
    }
  }
  return residue <= tolerance.residue && static_cast<double>(proof) > margin + (residue * size);
}

bool proves_unboundedness(const LpView& lp, std::span<const double> ray) {
  if (std::ssize(ray) != lp.column_count()) return false;
  Sum rate;
  for (int j = 0; j < lp.column_count(); ++j) {
    if (ray[j] != 0 && std::isfinite(ray[j] > 0 ? lp.upper[j] : lp.lower[j])) return false;
    rate.add(lp.cost[j] * ray[j]);
  }
  for (int row = 0; row < lp.row_count(); ++row) {
    const Sum change = sum_of(lp.rows[row], ray);
    const bool is_stopped = std::isfinite(change.value > 0 ? lp.row_upper(row) : lp.row_lower(row));
    if (is_stopped && std::abs(change.value) > tolerance.noise.share * change.size) return false;
  }
  return rate.value < -tolerance.data.rounding * rate.size;
}

}  // namespace bmc

#include "runtime/decomposition/cuts/cut.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "runtime/numerics/feasibility.hpp"
#include "runtime/numerics/wide.hpp"

namespace bmc {
namespace {

/// Adds each reduced cost times its bound. Returns the largest share of its terms that is left of one which should be
/// zero, or which leans on a bound that is missing.
double add_bounds(const Problem& recourse, std::span<const Sum> prices, const Query& query,
                  std::span<const double> levels, SafeSum& constant) {
  double residue = 0;
  for (int j = 0; j < recourse.column_count(); ++j) {
    const auto [price, size] = prices[j];
    if (size == 0) continue;
    const double bound = price > 0 ? recourse.lower[j] : recourse.upper[j];
    const bool is_noise = std::abs(price) <= tolerance.price.rounding * size;
    double level = bound;
    if (is_noise || std::isinf(bound)) {  // The price should be zero. Its rest is counted where the column stands.
      residue = std::max(residue, std::abs(price) / size);
      level = query.is_ray || levels.empty() ? std::clamp(0.0, recourse.lower[j], recourse.upper[j]) : levels[j];
    }
    if (level == 0) continue;
    if (!is_noise) constant.add(price * level);
    if (!is_exact(size) || !is_exact(price))
      constant.add_doubt(((is_noise ? std::abs(price) : 0) + (epsilon * size)) * std::abs(level));
  }
  return residue;
}

/// Leaves the slope in the answer's cut, and returns the constant.
std::optional<SafeSum> combine_rows(const Block& block, const Query& query, double weight, BlockAnswer& answer) {
  const Problem& recourse = *block.recourse;
  thread_local std::vector<Sum> prices;
  thread_local SlopeSum slope;
  prices.resize(block.column_count());
  for (int j = 0; j < block.column_count(); ++j)
    prices[j] = {weight * recourse.cost[j], std::abs(weight * recourse.cost[j])};
  slope.resize(query.master->column_count());

  SafeSum constant;
  for (int i = 0; i < block.row_count(); ++i) {
    double& multiplier = answer.multipliers[i];
    if (multiplier == 0) continue;
    const double side = multiplier > 0 ? block.row_lower[i] : block.row_upper[i];
    if (std::isinf(side)) {
      multiplier = 0;
      continue;
    }
    if (side != 0) constant.add(multiplier * side);
    slope.add((*block.technology)[i], -multiplier);
    for (const auto& [j, value] : recourse.rows[i]) prices[j].add(-multiplier * value);
  }
  const bool has_levels = std::ssize(answer.levels) == block.column_count();
  const double residue =
      add_bounds(recourse, prices, query, has_levels ? answer.levels : std::span<const double>(), constant);
  // Elsewhere the columns stand at other levels, but their terms are about as large as the sides and T y that they
  // meet.
  constant.add_doubt(2 * residue * constant.size());
  slope.take(answer.cut.slope, query, constant, 2 * residue);
  if (!(residue <= tolerance.cut_residue) || !std::isfinite(constant.size())) return std::nullopt;
  return constant;
}

Sum height_at(const Cut& cut, const Query& query, const SafeSum& constant) {
  const Sum rise = sum_of(cut.slope, query.levels);
  return query.is_ray ? rise : Sum{cut.constant + rise.value, constant.size() + rise.size};
}

/// What the cost row misses, and amply what it could cost to mend the rounding by which the other rows are missed.
double unpaid_cost(const Block& block, const Query& query, std::span<const double> levels) {
  constexpr double amply = 4;
  std::vector<double> costs(block.column_count());
  for (const auto& [column, cost] : block.recourse->rows[block.cost_row]) costs[column] = std::abs(cost);
  double unpaid = 0;
  for (int row = 0; row < block.row_count(); ++row) {
    const Wide activity =
        wide_dot(block.recourse->rows[row], levels) + wide_dot((*block.technology)[row], query.levels);
    const double side =
        query.side(activity < query.side(block.row_lower[row]) ? block.row_lower[row] : block.row_upper[row]);
    if (std::isinf(side) || !(activity < query.side(block.row_lower[row]) || activity > side)) continue;
    double price = 0;
    for (const auto& [column, value] : block.recourse->rows[row])
      price = std::max(price, costs[column] / std::abs(value));
    unpaid += magnitude(activity - side) * (row == block.cost_row ? 1 : amply * price);
  }
  return unpaid;
}

}  // namespace

void accept_as_feasible(const Block& block, const Query& query, BlockAnswer& answer) {
  answer.verdict = BlockAnswer::Verdict::optimal;
  answer.cut = {};
  answer.multipliers.assign(block.row_count(), 0);
  answer.value = block.cost_row < 0 ? 0 : unpaid_cost(block, query, answer.levels);
}

Fit derive_optimality_cut(const Block& block, const Query& query, BlockAnswer& answer) {
  const std::optional<SafeSum> constant = combine_rows(block, query, block.weight, answer);
  return constant ? close_optimality_cut(*constant, query, answer) : Fit::invalid;
}

Fit close_optimality_cut(const SafeSum& constant, const Query& query, BlockAnswer& answer) {
  answer.verdict = BlockAnswer::Verdict::optimal;
  answer.cut.kind = Cut::Kind::optimality;
  answer.cut.constant = constant.least_cost();

  const Sum height = height_at(answer.cut, query, constant);
  // What rounding must cost is no fault, but duals that leave a larger residue can be bettered.
  const double room = std::min(2 * constant.doubt(), tolerance.forgiven.rounding * height.size) +
                      tolerance.noise.of(height.size, 1) +
                      (2 * ((tolerance.resolution * std::abs(answer.value)) + tolerance.finest_objective));
  return std::abs(height.value - answer.value) <= room ? Fit::tight : Fit::loose;
}

Violation derive_feasibility_cut(const Block& block, const Query& query, BlockAnswer& answer) {
  const std::optional<SafeSum> constant = combine_rows(block, query, 0, answer);
  if (!constant) return Violation::invalid;
  // Unlike a cost, this constant is not measured against a gap, so no rounding is too small to tell.
  answer.cut.constant =
      0 - safe_limit({-constant->raw().value, constant->size()}, constant->doubt(), row_unit(answer.cut.slope));
  const Sum height = height_at(answer.cut, query, *constant);
  answer.verdict = BlockAnswer::Verdict::infeasible;
  answer.value = height.value;
  answer.cut.kind = Cut::Kind::feasibility;

  double unit = 0;
  for (const double multiplier : answer.multipliers) unit += std::abs(multiplier);
  if (height.value <= tolerance.data.rounding * height.size) return Violation::none;
  return height.value > tolerance.accepted.of(height.size, unit) ? Violation::clear : Violation::slight;
}

bool meets_row(const Block& block, int row, const Query& query, std::span<const double> levels, Allowance allowance) {
  return row_holds(block.recourse->rows[row], query.side(block.row_lower[row]), query.side(block.row_upper[row]),
                   levels, allowance, sum_of((*block.technology)[row], query.levels));
}

bool meets_rows(const Block& block, const Query& query, std::span<const double> levels, Allowance allowance) {
  for (int row = 0; row < block.row_count(); ++row) {
    if (!meets_row(block, row, query, levels, allowance)) return false;
  }
  return true;
}

void SlopeSum::take(std::vector<Term>& slope, const Query& query, SafeSum& constant, double residue) {
  const Problem& master = *query.master;
  slope.clear();
  if (touched_.size() * 8 > sums_.size()) {  // A scan is then quicker than sorting.
    touched_.resize(sums_.size());
    std::iota(touched_.begin(), touched_.end(), 0);
  } else {
    std::ranges::sort(touched_);
  }
  for (const int column : touched_) {
    Sum sum = std::exchange(sums_[column], {});
    if (sum.size == 0) continue;
    const double reach =
        std::max(std::abs(query.levels[column]), master.kind[column] == ColumnKind::integer ? 1.0 : 0.0);
    const double rounding =
        (residue + (is_exact(sum.value) && is_exact(sum.size) ? 0 : tolerance.data.rounding)) * sum.size;
    const bool is_telling = SafeSum::is_telling(rounding * std::max(1.0, reach));
    if (sum.is_noise()) {
      constant.add_doubt((std::abs(sum.value) + (is_telling ? rounding : 0)) * reach);
      continue;
    }
    if (is_telling && (master.lower[column] >= 0 || master.upper[column] <= 0)) {
      sum.value -= master.lower[column] >= 0 ? rounding : -rounding;
    } else if (is_telling) {
      constant.add_doubt(rounding * reach);
    }
    slope.push_back({column, sum.value});
  }
  touched_.clear();
}

}  // namespace bmc

#include "runtime/decomposition/cuts/cut.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "runtime/numerics/tolerances.hpp"

namespace bmc {
namespace {

/// How large the numbers behind a cut are, to judge its rounding by.
struct Magnitude {
  double constant = 0;  ///< Of the terms that make the constant.
  double column = 0;    ///< Of the terms that make a reduced cost.
};

std::optional<Magnitude> combine_rows(const Block& block, const Query& query, double weight, BlockAnswer& answer) {
  const Problem& recourse = *block.recourse;
  struct Price {
    double value;
    double size;
  };
  thread_local std::vector<Price> prices;
  thread_local SlopeSum slope;
  prices.resize(block.column_count());
  for (int j = 0; j < block.column_count(); ++j)
    prices[j] = {weight * recourse.cost[j], std::abs(weight * recourse.cost[j])};
  slope.resize(query.master->column_count());

  Cut& cut = answer.cut;
  cut.constant = 0;
  Magnitude magnitude;
  for (int i = 0; i < block.row_count(); ++i) {
    double& multiplier = answer.multipliers[i];
    if (multiplier == 0) continue;
    const double side = multiplier > 0 ? block.row_lower[i] : block.row_upper[i];
    if (std::isinf(side)) {
      multiplier = 0;
      continue;
    }
    cut.constant += multiplier * side;
    magnitude.constant += std::abs(multiplier * side);
    slope.add((*block.technology)[i], -multiplier);
    for (const auto& [j, value] : recourse.rows[i]) {
      prices[j].value -= multiplier * value;
      prices[j].size += std::abs(multiplier * value);
    }
  }
  slope.take(cut.slope);

  double unexplained = 0;
  for (int j = 0; j < block.column_count(); ++j) {
    const auto [price, size] = prices[j];
    magnitude.column = std::max(magnitude.column, size);
    if (std::abs(price) <= tolerance.rounding * size) continue;
    const double bound = price > 0 ? recourse.lower[j] : recourse.upper[j];
    if (std::isinf(bound)) {
      unexplained = std::max(unexplained, std::abs(price) - (tolerance.resolution * size));
    } else {
      cut.constant += price * bound;
      magnitude.constant += std::abs(price * bound);
    }
  }
  if (std::abs(cut.constant) <= tolerance.rounding * 1e-3 * magnitude.constant) cut.constant = 0;
  if (!std::isfinite(cut.constant) || unexplained > tolerance.resolution * magnitude.column) return std::nullopt;
  return magnitude;
}

struct Height {
  double value = 0;
  double size = 0;  ///< Of its terms, with each continuous column taken as at least 1.
};

Height height_at(const Cut& cut, const Query& query, const Magnitude& magnitude) {
  Height height{query.is_ray ? 0 : cut.constant, std::max(query.is_ray ? 0 : magnitude.constant, magnitude.column)};
  for (const auto& [column, value] : cut.slope) {
    const double level = query.levels[column];
    const bool is_exact = query.master->kind[column] == ColumnKind::integer && level == std::round(level);
    height.value += value * level;
    height.size = std::max(height.size, std::abs(value) * std::max(std::abs(level), is_exact ? 0.0 : 1.0));
  }
  return height;
}

}  // namespace

bool derive_optimality_cut(const Block& block, const Query& query, BlockAnswer& answer) {
  const std::optional<Magnitude> magnitude = combine_rows(block, query, block.weight, answer);
  if (!magnitude) return false;
  answer.verdict = BlockAnswer::Verdict::optimal;
  answer.cut.kind = Cut::Kind::optimality;
  answer.cut.rows.clear();
  const Height height = height_at(answer.cut, query, *magnitude);
  return std::abs(height.value - answer.value) <= tolerance.check * height.size;
}

Violation derive_feasibility_cut(const Block& block, const Query& query, BlockAnswer& answer) {
  const std::optional<Magnitude> magnitude = combine_rows(block, query, 0, answer);
  if (!magnitude) return Violation::invalid;
  const Height height = height_at(answer.cut, query, *magnitude);
  answer.verdict = BlockAnswer::Verdict::infeasible;
  answer.value = height.value;
  answer.cut.kind = Cut::Kind::feasibility;
  answer.cut.rows.clear();
  for (int row = 0; row < block.row_count(); ++row) {
    if (answer.multipliers[row] != 0) answer.cut.rows.push_back(row);
  }
  return height.value > 4 * tolerance.simplex * height.size ? Violation::clear : Violation::slight;
}

void SlopeSum::take(std::vector<Term>& slope) {
  slope.clear();
  if (touched_.size() * 8 > sums_.size()) {  // A scan is then quicker than sorting.
    touched_.resize(sums_.size());
    std::iota(touched_.begin(), touched_.end(), 0);
  } else {
    std::ranges::sort(touched_);
  }
  for (const int column : touched_) {
    const Sum sum = std::exchange(sums_[column], {});
    if (std::abs(sum.value) > tolerance.rounding * sum.size) slope.push_back({column, sum.value});
  }
  touched_.clear();
}

}  // namespace bmc

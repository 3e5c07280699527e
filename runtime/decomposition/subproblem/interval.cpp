#include "runtime/decomposition/subproblem/interval.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "runtime/decomposition/subproblem/primal.hpp"

namespace bmc {

bool IntervalSubproblem::suits(const Block& block) {
  return block.column_count() == 1 && std::cmp_equal(block.recourse->rows.nonzeros(), block.row_count());
}

IntervalSubproblem::IntervalSubproblem(const Block& block, const Settings& settings, const Stop& stop)
    : cost_(block.recourse->cost[0]),
      lower_(block.recourse->lower[0]),
      upper_(block.recourse->upper[0]),
      settings_(settings),
      stop_(stop) {
  for (int row = 0; row < block.row_count(); ++row) {
    const std::span<const Term> own = (*block.technology)[row];
    terms_.insert(terms_.end(), own.begin(), own.end());
    std::ranges::sort(terms_.end() - std::ssize(own), terms_.end(), {}, &Term::index);
    rows_.push_back({block.recourse->rows[row].front().value, block.row_lower[row], block.row_upper[row],
                     static_cast<int>(terms_.size())});
  }
}

std::span<const Term> IntervalSubproblem::terms(int row) const {
  return {terms_.data() + (row == 0 ? 0 : rows_[row - 1].end), terms_.data() + rows_[row].end};
}

void IntervalSubproblem::solve(const Block& block, const Query& query, BlockAnswer& answer) {
  Bound lower{query.side(lower_)};
  Bound upper{query.side(upper_)};
  for (int row = 0; row < std::ssize(rows_); ++row) {
    const Sum shift = sum_of(terms(row), query.levels);
    const double entry = rows_[row].entry;
    double low = (query.side(rows_[row].lower) - shift.value) / entry;
    double high = (query.side(rows_[row].upper) - shift.value) / entry;
    if (entry < 0) std::swap(low, high);
    if (low > lower.level) lower = {low, row, shift.size / std::abs(entry)};
    if (high < upper.level) upper = {high, row, shift.size / std::abs(entry)};
  }
  answer.levels.resize(1);
  answer.multipliers.resize(rows_.size());
  std::ranges::fill(answer.multipliers, 0);
  if (lower.level <= upper.level) {
    const Bound best = cost_ > 0 ? lower : cost_ < 0 ? upper : Bound{std::clamp(0.0, lower.level, upper.level)};
    if (std::isfinite(best.level) && make_cut(block, query, best, answer)) return;
  } else {
    answer.levels[0] = (upper.row < 0 ? upper : lower).level;
    if (lower.row >= 0) answer.multipliers[lower.row] += 1 / rows_[lower.row].entry;
    if (upper.row >= 0) answer.multipliers[upper.row] -= 1 / rows_[upper.row].entry;
    if (derive_feasibility_cut(block, query, answer) == Violation::clear) return;
  }
  PrimalSubproblem(settings_, stop_).solve(block, query, answer);
}

bool IntervalSubproblem::make_cut(const Block& block, const Query& query, const Bound& bound,
                                  BlockAnswer& answer) const {
  const double cost = block.weight * cost_;
  answer.levels[0] = bound.level + 0.0;
  answer.value = (cost * bound.level) + 0.0;
  Cut& cut = answer.cut;
  cut.slope.clear();
  double size = std::abs(cost) * bound.size;
  if (bound.row < 0) {
    cut.constant = cost == 0 ? 0 : cost * (cost > 0 ? lower_ : upper_);
  } else {
    const double dual = answer.multipliers[bound.row] = cost / rows_[bound.row].entry;
    cut.constant = dual * (dual > 0 ? rows_[bound.row].lower : rows_[bound.row].upper);
    const std::span<const Term> row = terms(bound.row);
    cut.slope.assign(row.begin(), row.end());
    for (Term& term : cut.slope) size += std::abs(term.value *= -dual);
  }
  cut.constant += 0.0;
  // Numbers so large that their rounding could tell take the long way, which lowers the cut by as much.
  if (SafeSum::is_telling(tolerance.data.rounding * (size + std::abs(cut.constant))) || cost == 0)
    return derive_optimality_cut(block, query, answer) == Fit::tight;
  answer.verdict = BlockAnswer::Verdict::optimal;
  cut.kind = Cut::Kind::optimality;
  return true;
}

}  // namespace bmc

#include "runtime/decomposition/subproblem/dual.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/numerics/points.hpp"
#include "runtime/numerics/scaling.hpp"

namespace bmc {
namespace {

/// The duals of the dual are -x. False unless they meet the block's rows.
bool read_levels(const Lp& lp, const Block& block, const Query& query, BlockAnswer& answer) {
  const Problem& recourse = *block.recourse;
  answer.levels.resize(block.column_count());
  for (int j = 0; j < block.column_count(); ++j) {
    answer.levels[j] = std::clamp(0 - lp.dual(j), query.side(recourse.lower[j]), query.side(recourse.upper[j]));
  }
  answer.value = block.weight * objective_at(recourse, answer.levels);
  return meets_rows(block, query, answer.levels);
}

}  // namespace

void DualSubproblem::solve(const Block& block, const Query& query, BlockAnswer& answer) {
  if (sides_.empty()) {
    const auto add = [&](bool is_row, int index, double lower, double upper) {
      if (std::isfinite(lower)) sides_.push_back({is_row, index, +1});
      if (std::isfinite(upper)) sides_.push_back({is_row, index, -1});
    };
    for (int i = 0; i < block.row_count(); ++i) add(true, i, block.row_lower[i], block.row_upper[i]);
    for (int j = 0; j < block.column_count(); ++j) add(false, j, block.recourse->lower[j], block.recourse->upper[j]);
  }
  bool is_settled = false;
  try {
    // Under NC2 the cone is unbounded if the rows without a master column conflict; NC1 then finds their cut.
    is_settled = settings_.feasibility_only ? solve_normalized(block, query, settings_.normalization, answer) ||
                                                  solve_normalized(block, query, Normalization::all, answer)
                                            : solve_plain(block, query, answer);
  } catch (const NumericalTrouble&) {
    is_settled = false;
  }
  if (!is_settled) primal_.solve(block, query, answer);
}

Problem DualSubproblem::build(const Block& block, std::optional<Normalization> normalization) const {
  const Problem& recourse = *block.recourse;
  Problem dual;
  SparseMatrix columns;
  for (const auto& [is_row, index, sign] : sides_) {
    dual.add_column(0, 0, infinity);
    if (is_row) {
      for (const auto& [j, value] : recourse.rows[index]) columns.add(j, sign * value);
      if (normalization && (normalization == Normalization::all || block.is_linking(index))) {
        columns.add(block.column_count(), unit_of(recourse.rows[index]));
      }
    } else {
      columns.add(index, sign);
    }
    columns.end_row();
  }
  dual.rows = columns.transposed(block.column_count() + (normalization ? 1 : 0));
  dual.row_lower = dual.row_upper = normalization ? std::vector<double>(block.column_count()) : recourse.cost;
  if (normalization) {
    dual.row_lower.push_back(-infinity);
    dual.row_upper.push_back(1);
  }
  return dual;
}

Lp& DualSubproblem::load(const Block& block, const Query& query, std::optional<Normalization> normalization) {
  std::optional<Lp>& lp = !normalization ? plain_ : normalization == Normalization::all ? full_cone_ : linking_cone_;
  if (!lp) lp.emplace(build(block, normalization), stop_);
  std::vector<double> costs;
  costs.reserve(sides_.size());
  for (const auto& [is_row, index, sign] : sides_) {
    const std::vector<double>& lowers = is_row ? block.row_lower : block.recourse->lower;
    const std::vector<double>& uppers = is_row ? block.row_upper : block.recourse->upper;
    const double side = query.side((sign > 0 ? lowers : uppers)[index]);
    const double rest = side - (is_row ? dot((*block.technology)[index], query.levels) : 0);
    costs.push_back(std::abs(rest) <= tolerance.noise.rounding * std::abs(side) ? 0 : -sign * rest);
  }
  lp->set_costs(costs);
  return *lp;
}

void DualSubproblem::read_multipliers(const Block& block, std::span<const double> levels, double weight,
                                      BlockAnswer& answer) const {
  answer.multipliers.assign(block.row_count(), 0);
  for (std::size_t k = 0; k < sides_.size() && sides_[k].is_row; ++k) {
    answer.multipliers[sides_[k].index] += weight * sides_[k].sign * std::max(levels[k], 0.0);
  }
}

bool DualSubproblem::solve_plain(const Block& block, const Query& query, BlockAnswer& answer) {
  Lp& lp = load(block, query, std::nullopt);
  const LpStatus status = lp.solve();
  if (status == LpStatus::optimal) {
    read_multipliers(block, lp.levels(), block.weight, answer);
    return read_levels(lp, block, query, answer) && derive_optimality_cut(block, query, answer) == Fit::tight;
  }
  if (status != LpStatus::unbounded) return false;
  read_multipliers(block, lp.levels(), 1, answer);
  answer.levels.clear();
  return derive_feasibility_cut(block, query, answer) == Violation::clear;
}

bool DualSubproblem::solve_normalized(const Block& block, const Query& query, Normalization normalization,
                                      BlockAnswer& answer) {
  Lp& lp = load(block, query, normalization);
  const LpStatus status = lp.solve();
  if (status != LpStatus::optimal) return false;
  read_multipliers(block, lp.levels(), 1, answer);
  answer.levels.clear();
  if (derive_feasibility_cut(block, query, answer) == Violation::clear) return true;
  if (!read_levels(lp, block, query, answer)) return false;
  accept_as_feasible(block, query, answer);
  return true;
}

}  // namespace bmc

#include "runtime/decomposition/subproblem/block_lp.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/numerics/scaling.hpp"
#include "runtime/numerics/tolerances.hpp"

namespace bmc {

namespace {

/// `side - T y`, or zero if that is all but rounding.
double rest_of(double side, Sum shift) {
  const double rest = side - shift.value;
  return std::abs(rest) <= 2 * tolerance.data.rounding * shift.size && !(is_exact(side) && is_exact(shift.value))
             ? 0
             : rest;
}

/// The size whose rounding a side carries once T y is in it. The master's point lies on cuts that were lowered by the
/// rounding of T y and of the side alike, so T y counts more than once.
double moved_size(const Block& block, int row, Sum shift) {
  const bool is_clean =
      is_exact(shift.value) && is_exact(shift.size) && is_exact(block.row_lower[row]) && is_exact(block.row_upper[row]);
  return is_clean ? 0 : 3 * shift.size;
}

}  // namespace

BlockLp::BlockLp(const Block& block, Form form, const Stop& stop)
    : form_(form), lower_row_(block.column_count()), upper_row_(block.column_count()), lp_(build(block), stop) {
  sides_.resize(rows_.size());
  std::ranges::stable_sort(bound_rows_, {}, &BoundRow::column);
}

Problem BlockLp::build(const Block& block) {
  const Problem& recourse = *block.recourse;
  Problem problem;
  for (int j = 0; j < block.column_count(); ++j) {
    problem.add_column(form_.slack == Slack::none ? recourse.cost[j] : 0, recourse.lower[j], recourse.upper[j]);
  }
  const int shared = form_.slack != Slack::none && form_.shared_slack ? problem.add_column(1, 0, infinity) : -1;
  std::vector<Term> terms;
  for (int i = 0; i < block.row_count(); ++i) {
    if (take_as_bound(block, i)) continue;
    if (form_.slack == Slack::none || (form_.slack == Slack::linking_rows && !block.is_linking(i))) {
      rows_.push_back({i});
      problem.add_row(recourse.rows[i], -infinity, infinity);
    } else {
      for (const bool is_lower : {true, false}) {
        if (std::isinf(is_lower ? block.row_lower[i] : block.row_upper[i])) continue;
        terms.assign(recourse.rows[i].begin(), recourse.rows[i].end());
        const int slack = shared >= 0 ? shared : problem.add_column(1, 0, infinity);
        terms.push_back({slack, (is_lower ? 1 : -1) * unit_of(recourse.rows[i])});
        rows_.push_back({i, is_lower, !is_lower});
        problem.add_row(terms, -infinity, infinity);
      }
    }
  }
  return problem;
}

bool BlockLp::take_as_bound(const Block& block, int row) {
  const std::span<const Term> terms = block.recourse->rows[row];
  if (!form_.variable_bounds || terms.size() != 1) return false;
  bound_rows_.push_back({terms.front().index, row, 1 / terms.front().value});
  return true;
}

void BlockLp::take_new_rows(const Block& block) {
  for (int i = static_cast<int>(rows_.size() + bound_rows_.size()); i < block.row_count(); ++i) {
    if (take_as_bound(block, i)) continue;
    rows_.push_back({i});
    lp_.add_row({{block.recourse->rows[i].begin(), block.recourse->rows[i].end()}});
  }
  sides_.resize(rows_.size());
  std::ranges::stable_sort(bound_rows_, {}, &BoundRow::column);
}

void BlockLp::start_from(const BlockLp& plain) {
  const Basis known = plain.lp_.basis();
  Basis basis{known.columns, {}};
  basis.columns.resize(lp_.basis().columns.size(), BasisStatus::at_lower);
  std::size_t own = 0;
  for (std::size_t k = 0; k < plain.rows_.size(); ++k) {
    // Of the two halves of a row, only the one on the side that was tight stays so.
    const std::size_t first = own;
    while (own < rows_.size() && rows_[own].source == plain.rows_[k].source) ++own;
    basis.rows.resize(own, BasisStatus::basic);
    if (own > first) basis.rows[known.rows[k] == BasisStatus::at_upper ? own - 1 : first] = known.rows[k];
  }
  lp_.set_basis(basis);
}

bool BlockLp::load(const Block& block, const Query& query, std::vector<double>& multipliers) {
  for (std::size_t k = 0; k < rows_.size(); ++k) {
    const auto [i, has_lower, has_upper] = rows_[k];
    const Sum shift = sum_of((*block.technology)[i], query.levels);

    const Sides& sides = sides_[k] = {has_lower ? rest_of(query.side(block.row_lower[i]), shift) : -infinity,
                                      has_upper ? rest_of(query.side(block.row_upper[i]), shift) : infinity,
                                      moved_size(block, i, shift)};
    lp_.set_row_bounds(static_cast<int>(k), sides.lower, sides.upper, sides.moved);
  }
  return load_bounds(block, query, multipliers);
}

bool BlockLp::load_bounds(const Block& block, const Query& query, std::vector<double>& multipliers) {
  const Problem& recourse = *block.recourse;
  const SparseMatrix& technology = *block.technology;
  const int count = static_cast<int>(bound_rows_.size());
  for (int j = 0, next = 0, columns = block.column_count(); j < columns; ++j) {
    double lower = query.side(recourse.lower[j]);
    double upper = query.side(recourse.upper[j]);
    int lower_row = -1;
    int upper_row = -1;
    for (; next < count && bound_rows_[next].column == j; ++next) {
      const auto [column, i, inverse] = bound_rows_[next];
      const Sum shift = sum_of(technology[i], query.levels);
      double low = rest_of(query.side(block.row_lower[i]), shift) * inverse;
      double high = rest_of(query.side(block.row_upper[i]), shift) * inverse;
      if (inverse < 0) std::swap(low, high);
      if (low > lower) std::tie(lower, lower_row) = std::pair(low, next);
      if (high < upper) std::tie(upper, upper_row) = std::pair(high, next);
    }
    lower_row_[j] = lower_row;
    upper_row_[j] = upper_row;
    if (lower > upper) {
      lower = upper = upper_row < 0 ? upper : lower;
      if (clearly_cross(block, query, j, lower, multipliers)) return false;
    }
    lp_.set_column_bounds(j, lower, upper);
  }
  return true;
}

/// Unless `level` passes for both rows.
bool BlockLp::clearly_cross(const Block& block, const Query& query, int column, double level,
                            std::vector<double>& multipliers) const {
  BlockAnswer clash{.levels = std::vector<double>(block.column_count()),
                    .multipliers = std::vector<double>(block.row_count())};
  clash.levels[column] = level;
  bool passes = true;
  for (const auto& [row, sign] : {std::pair(lower_row_[column], 1), std::pair(upper_row_[column], -1)}) {
    if (row < 0) continue;
    clash.multipliers[bound_rows_[row].source] = sign * bound_rows_[row].inverse;
    passes = passes && meets_row(block, bound_rows_[row].source, query, clash.levels);
  }
  if (passes || derive_feasibility_cut(block, query, clash) < Violation::slight) return false;
  multipliers = std::move(clash.multipliers);
  return true;
}

void BlockLp::lend_rounding(const Block& block, const Query& query) {
  for (std::size_t k = 0; k < rows_.size(); ++k) {
    const int i = rows_[k].source;
    const double size =
        sum_of((*block.technology)[i], query.levels).size + sum_of(block.recourse->rows[i], lp_.levels()).size;
    lp_.set_row_bounds(static_cast<int>(k), sides_[k].lower, sides_[k].upper,
                       size * tolerance.borrowed.rounding / tolerance.solved.rounding);
  }
}

void BlockLp::admit(const Block& block, std::span<const double> levels) {
  std::vector<double> point(levels.begin(), levels.end());
  // The simplex method lets a level stray past its bound, and that too must go into the rows.
  for (int j = 0; j < block.column_count(); ++j) point[j] = std::clamp(point[j], lp_.lower(j), lp_.upper(j));
  for (std::size_t k = 0; k < rows_.size(); ++k) {
    const double activity = dot(block.recourse->rows[rows_[k].source], point);
    lp_.set_row_bounds(static_cast<int>(k), std::min(sides_[k].lower, activity), std::max(sides_[k].upper, activity),
                       sides_[k].moved);
  }
}

void BlockLp::read(const Block& block, const Query& query, BlockAnswer& answer, const Lifting* lifting) const {
  const double weight = form_.slack == Slack::none ? block.weight : 1;
  answer.value = weight * lp_.objective();
  answer.levels.assign(lp_.levels().begin(), lp_.levels().begin() + block.column_count());
  answer.multipliers.assign(block.row_count(), 0);
  for (std::size_t k = 0; k < rows_.size(); ++k) {
    answer.multipliers[rows_[k].source] += weight * lp_.dual(static_cast<int>(k));
  }
  if (bound_rows_.empty()) return;
  thread_local std::vector<double> prices;
  const int columns = block.column_count();
  prices.resize(columns);
  for (int j = 0; j < columns; ++j) prices[j] = weight * lp_.reduced_cost(j);
  if (lifting != nullptr && !query.is_ray) lifting->apply(block, query, answer.multipliers, prices);
  price_bound_rows(prices, answer.multipliers);
}

void BlockLp::price_bound_rows(std::span<const double> prices, std::vector<double>& multipliers) const {
  for (std::size_t j = 0; j < prices.size(); ++j) {
    const int row = prices[j] > 0 ? lower_row_[j] : upper_row_[j];
    if (row >= 0 && prices[j] != 0) multipliers[bound_rows_[row].source] = prices[j] * bound_rows_[row].inverse;
  }
}

void BlockLp::read_proof(const Block& block, BlockAnswer& answer) const {
  answer.levels.clear();
  answer.multipliers.assign(block.row_count(), 0);
  std::vector<Sum> weights(block.column_count());
  for (std::size_t k = 0; k < rows_.size(); ++k) {
    const double multiplier = answer.multipliers[rows_[k].source] = lp_.dual(static_cast<int>(k));
    if (multiplier == 0) continue;
    for (const auto& [column, value] : block.recourse->rows[rows_[k].source]) weights[column].add(-multiplier * value);
  }
  std::vector<double> prices(weights.size());
  std::ranges::transform(weights, prices.begin(), &Sum::cleaned);
  price_bound_rows(prices, answer.multipliers);
}

}  // namespace bmc

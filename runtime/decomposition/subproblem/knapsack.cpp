#include "runtime/decomposition/subproblem/knapsack.hpp"

#include <algorithm>
#include <cmath>

namespace bmc {
namespace {

/// The side of a row with one entry that bounds its x from above.
double upper_side(const Block& block, int row, double entry) {
  return entry > 0 ? block.row_upper[row] : block.row_lower[row];
}

}  // namespace

bool KnapsackSubproblem::suits(const Block& block) {
  const Problem& recourse = *block.recourse;
  if (std::ranges::any_of(recourse.lower, [](double lower) { return lower != 0; })) return false;
  int long_rows = 0;
  std::vector<bool> is_linked(block.column_count());
  for (int row = 0; row < block.row_count(); ++row) {
    const std::span<const Term> terms = recourse.rows[row];
    if (terms.size() == 1) {
      const auto [column, entry] = terms.front();
      const bool bounds_above =
          std::isfinite(upper_side(block, row, entry)) && std::isinf(upper_side(block, row, -entry));
      if (!bounds_above || is_linked[column] || (*block.technology)[row].size() > 1) return false;
      is_linked[column] = true;
    } else {
      const auto agrees = [&](const Term& term) { return (term.value > 0) == (terms.front().value > 0); };
      if (++long_rows > 1 || std::ssize(terms) != block.column_count() || !std::ranges::all_of(terms, agrees))
        return false;
    }
  }
  return long_rows == 1;
}

KnapsackSubproblem::KnapsackSubproblem(const Block& block, const Settings& settings, const Stop& stop)
    : items_(block.column_count()), general_(settings, stop) {
  const Problem& recourse = *block.recourse;
  for (int row = 0; row < block.row_count(); ++row) {
    const std::span<const Term> terms = recourse.rows[row];
    if (terms.size() == 1) {
      Item& item = items_[terms.front().index];
      item.link = row;
      item.inverse = 1 / terms.front().value;
      if (block.is_linking(row)) item.master = (*block.technology)[row].front();
      continue;
    }
    row_ = row;
    sign_ = std::copysign(1.0, terms.front().value);
    for (const auto& [column, entry] : terms) {
      Item& item = items_[column];
      item.column = column;
      item.size = std::abs(entry);
      item.ratio = recourse.cost[column] / item.size;
      item.own_bound = recourse.upper[column];
    }
  }
  std::ranges::stable_sort(items_, {}, &Item::ratio);
}

void KnapsackSubproblem::solve(const Block& block, const Query& query, BlockAnswer& answer) {
  if (&block != checked_) {
    checked_ = &block;
    bounds_can_cross_ = std::ranges::any_of(items_, [&](const Item& item) {
      if (item.link < 0) return false;
      const auto [column, entry] = item.master;
      const double worst =
          entry == 0 ? 0 : (entry * item.inverse > 0 ? query.master->upper : query.master->lower)[column];
      return (upper_side(block, item.link, item.inverse) - (entry * worst)) * item.inverse < 0;
    });
  }
  // With every side at zero and no negative cost, taking nothing is optimal, and zero is a bound on the cost.
  const bool is_origin = query.is_ray && std::ranges::all_of(query.levels, [](double level) { return level == 0; });
  if (is_origin && items_.front().ratio >= 0) {
    answer.levels.assign(items_.size(), 0);

    accept_as_feasible(block, query, answer);
    return;
  }
  if (query.is_ray || !fill(block, query, answer)) general_.solve(block, query, answer);
}

double KnapsackSubproblem::linked_bound(const Item& item, const Block& block, const Query& query) {
  if (item.link < 0) return infinity;
  return (upper_side(block, item.link, item.inverse) - (item.master.value * query.levels[item.master.index])) *
         item.inverse;
}

bool KnapsackSubproblem::fill(const Block& block, const Query& query, BlockAnswer& answer) {
  const auto crosses = [&](const Item& item) { return linked_bound(item, block, query) < 0; };
  if (bounds_can_cross_ && std::ranges::any_of(items_, crosses)) return false;
  const auto [shift, moved] = sum_of((*block.technology)[row_], query.levels);
  const double need = sign_ * ((sign_ > 0 ? block.row_lower : block.row_upper)[row_] - shift);
  const double room = sign_ * ((sign_ > 0 ? block.row_upper : block.row_lower)[row_] - shift);
  if (room < 0) return false;

  answer.levels.assign(items_.size(), 0);
  double filled = 0;
  double cost = 0;
  double dual = 0;
  bool is_full = false;
  std::size_t whole = 0;  // The items that are taken up to their bounds.
  for (; whole < items_.size(); ++whole) {
    const Item& item = items_[whole];
    if (item.ratio >= 0 && filled >= need) break;
    const double target = item.ratio < 0 ? room : need;
    const double most = item.size * std::clamp(linked_bound(item, block, query), 0.0, item.own_bound);
    const double amount = std::min(most, target - filled);
    if (std::isinf(amount)) return false;
    is_full = std::isfinite(target) &&
              filled + most >= target - tolerance.data.of(std::abs(target) + moved, std::min(1.0, item.size));
    filled += amount;
    cost += item.ratio * amount;
    answer.levels[item.column] = amount / item.size;
    if (is_full) {
      dual = item.ratio;
      break;
    }
  }
  if (!is_full && filled < need) return false;
  answer.value = block.weight * cost;
  return make_cut(block, query, std::span(items_).first(whole), dual, answer);
}

/// The cut of cut.hpp, written out for the few multipliers that are not zero. False unless it reproduces the value.
bool KnapsackSubproblem::make_cut(const Block& block, const Query& query, std::span<const Item> whole, double dual,
                                  BlockAnswer& answer) const {
  thread_local SlopeSum slope;
  slope.resize(query.master->column_count());

  answer.multipliers.assign(block.row_count(), 0);
  SafeSum constant;
  const auto use_row = [&](int row, double multiplier, std::span<const Term> master_terms) {
    if (multiplier == 0) return;
    answer.multipliers[row] = multiplier;
    if (const double side = (multiplier > 0 ? block.row_lower : block.row_upper)[row]; side != 0)
      constant.add(multiplier * side);
    slope.add(master_terms, -multiplier);
  };
  use_row(row_, block.weight * sign_ * dual, (*block.technology)[row_]);
  for (const Item& item : whole) {
    const double price = block.weight * (item.ratio - dual) * item.size;
    if (std::isinf(item.own_bound) || linked_bound(item, block, query) <= item.own_bound) {
      use_row(item.link, price * item.inverse, std::span(&item.master, item.master.value != 0 ? 1 : 0));
    } else {
      constant.add(price * item.own_bound);
    }
  }
  slope.take(answer.cut.slope, query, constant);
  return close_optimality_cut(constant, query, answer) == Fit::tight;
}

}  // namespace bmc

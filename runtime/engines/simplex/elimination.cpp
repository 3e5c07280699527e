#include "runtime/engines/simplex/elimination.hpp"

#include <algorithm>
#include <cmath>

namespace bmc {

template <class Real>
std::vector<int> Elimination<Real>::choose_pivots(const Columns& columns, int rows, std::vector<int>& basic) {
  columns_ = &columns;
  position_.assign(rows, none);
  order_.clear();
  pivots_.clear();
  structurals_.clear();
  for (const int variable : basic) {
    if (variable < columns.size()) {
      structurals_.push_back(variable);
    } else {
      close(variable - columns.size());
    }
  }
  logicals_ = static_cast<int>(order_.size());
  index_kernel(rows);
  peel_column_singletons();
  peel_row_singletons(rows);
  eliminate_nucleus(rows);

  basic.resize(rows);
  for (int row = 0; row < rows; ++row) basic[row] = columns.size() + row;
  for (std::size_t k = 0; k < pivots_.size(); ++k) basic[order_[logicals_ + k]] = pivots_[k].variable;
  for (const int row : nucleus_rows_) {
    if (is_open(row)) close(row);
  }
  std::vector<int> dropped;
  for (const int k : queue_) {
    if (column_count_[k] != none) dropped.push_back(structurals_[k]);
  }
  return dropped;
}

template <class Real>
void Elimination<Real>::close(int row) {
  position_[row] = static_cast<int>(order_.size());
  order_.push_back(row);
}

template <class Real>
void Elimination<Real>::take(int k, int row, Real value, int in_nucleus) {
  close(row);
  pivots_.push_back({structurals_[k], in_nucleus, value});
  column_count_[k] = none;
}

/// Lists, for each row that no logical covers, the basic columns in it.
template <class Real>
void Elimination<Real>::index_kernel(int rows) {
  const int size = static_cast<int>(structurals_.size());
  nonzeros_ = 0;
  for (int k = 0; k < size; ++k) nonzeros_ += column(k).size();
  if (kernel_.size() <= nonzeros_) kernel_.resize(nonzeros_ + 1);
  column_count_.resize(size);
  int count = 0;
  for (int k = 0; k < size; ++k) {
    const int before = count;
    for (const Term& term : column(k)) {
      kernel_[count] = {term.index, k};
      count += is_open(term.index) ? 1 : 0;
    }
    column_count_[k] = count - before;
  }
  const std::span entries(kernel_.data(), count);
  row_count_.assign(rows, 0);
  for (const auto& [row, k] : entries) ++row_count_[row];
  row_start_.resize(rows + 1);
  for (int row = 0, end = 0; row < rows; ++row) row_start_[row] = end += row_count_[row];
  row_start_[rows] = count;
  members_.resize(count);
  for (const auto& [row, k] : entries) members_[--row_start_[row]] = k;
}

template <class Real>
void Elimination<Real>::peel_column_singletons() {
  queue_.clear();
  for (int k = 0; k < static_cast<int>(structurals_.size()); ++k) {
    if (column_count_[k] == 1) queue_.push_back(k);
  }
  for (std::size_t next = 0; next < queue_.size(); ++next) {
    const int k = queue_[next];
    if (column_count_[k] != 1) continue;
    const auto [row, value] = *std::ranges::find_if(column(k), [&](const Term& term) { return is_open(term.index); });
    if (std::abs(value) < thresholds<Real>.least_pivot) continue;
    take(k, row, value);
    for (const int other : members(row)) {
      if (column_count_[other] == none) continue;
      if (--column_count_[other] == 1) queue_.push_back(other);
    }
  }
}

template <class Real>
void Elimination<Real>::peel_row_singletons(int rows) {
  queue_.clear();
  if (pivots_.size() == structurals_.size()) return;
  for (int row = 0; row < rows; ++row) {
    if (row_count_[row] == 1 && is_open(row)) queue_.push_back(row);
  }
  for (std::size_t next = 0; next < queue_.size(); ++next) {
    const int row = queue_[next];
    if (row_count_[row] != 1) continue;
    const int k = *std::ranges::find_if(members(row), [&](int member) { return column_count_[member] != none; });
    const double value = std::ranges::find(column(k), row, &Term::index)->value;
    if (std::abs(value) < thresholds<Real>.least_pivot) continue;
    take(k, row, value);
    for (const Term& term : column(k)) {
      if (is_open(term.index) && --row_count_[term.index] == 1) queue_.push_back(term.index);
    }
  }
}

/// Leaves its columns in `queue_`.
template <class Real>
void Elimination<Real>::eliminate_nucleus(int rows) {
  before_nucleus_ = static_cast<int>(order_.size());
  queue_.clear();
  for (int k = 0; k < static_cast<int>(structurals_.size()); ++k) {
    if (column_count_[k] != none) queue_.push_back(k);
  }
  std::ranges::sort(queue_, {}, [&](int k) { return std::pair(column_count_[k], k); });
  std::vector<int>& inner_row = row_count_;
  nucleus_rows_.clear();
  for (int row = 0; row < rows && before_nucleus_ < rows; ++row) {
    if (!is_open(row)) continue;
    inner_row[row] = static_cast<int>(nucleus_rows_.size());
    nucleus_rows_.push_back(row);
  }
  nucleus_.clear(static_cast<int>(nucleus_rows_.size()), static_cast<int>(queue_.size()));
  for (int inner = 0; inner < std::ssize(queue_); ++inner) {
    for (const auto& [row, value] : column(queue_[inner])) {
      if (is_open(row)) nucleus_.add(inner_row[row], inner, value);
    }
  }
  for (const auto& [row, inner, value] : nucleus_.eliminate()) take(queue_[inner], nucleus_rows_[row], value, inner);
}

template <class Real>
void Elimination<Real>::write(LowerFactor<Real>& lower, UpperFactor<Real>& upper) const {
  Lines<Real>& l = lower.columns;
  Lines<Real>& u = upper.rows;
  l.clear(logicals_, 0);
  u.clear(logicals_, 0);
  upper.inverse.assign(order_.size(), 1);
  for (const Pivot& pivot : pivots_) {
    const int own = u.size();
    const Real inverse = upper.inverse[own] = Real(1) / pivot.value;
    const std::span<const Term> terms = (*columns_)[pivot.variable];
    const std::size_t known = u.entries.size();
    const int end = std::min(own, before_nucleus_);
    u.entries.make_room(terms.size());
    for (const auto& [row, value] : terms) u.entries.add_if(position_[row] < end, position_[row], value);
    if (pivot.in_nucleus != none) {
      u.entries.make_room(nucleus_.above(pivot.in_nucleus).size());
      l.entries.make_room(nucleus_.below(pivot.in_nucleus).size());
      for (const auto& [row, value] : nucleus_.above(pivot.in_nucleus))
        u.entries.add(position_[nucleus_rows_[row]], value);
      for (const auto& [row, value] : nucleus_.below(pivot.in_nucleus))
        l.entries.add(position_[nucleus_rows_[row]], value);
    } else if (u.entries.size() - known + 1 < terms.size()) {
      l.entries.make_room(terms.size());
      for (const auto& [row, value] : terms) l.entries.add_if(position_[row] > own, position_[row], value * inverse);
    }
    l.close();
    u.close();
  }
  while (u.size() < std::ssize(order_)) {
    l.close();
    u.close();
  }
  lower.rows.clear(0, 0);
  upper.columns.clear(0, 0);
  lower.label = upper.label = order_;
  lower.seal();
  upper.seal();
}

template class Elimination<double>;
template class Elimination<Wide>;

}  // namespace bmc

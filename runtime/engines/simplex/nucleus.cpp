#include "runtime/engines/simplex/nucleus.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace bmc {
namespace {

/// A pivot may be this much smaller than its column's largest entry, for the sake of sparsity.
constexpr double pivot_threshold = 0.1;
constexpr int columns_searched = 3;

template <class T>
T pull_out(std::vector<T>& items, typename std::vector<T>::iterator item) {
  const T pulled = std::exchange(*item, items.back());
  items.pop_back();
  return pulled;
}

template <class T>
void clear_first(std::vector<std::vector<T>>& lists, int count) {
  if (std::ssize(lists) < count) lists.resize(count);
  for (int k = 0; k < count; ++k) lists[k].clear();
}

/// In fours, which the compiler turns into vector instructions.
template <class Real>
void subtract_multiple(Real* __restrict target, Real factor, const Real* __restrict source, int count) {
  int k = 0;
  for (; k + 4 <= count; k += 4) {
    target[k] -= factor * source[k];
    target[k + 1] -= factor * source[k + 1];
    target[k + 2] -= factor * source[k + 2];
    target[k + 3] -= factor * source[k + 3];
  }
  for (; k < count; ++k) target[k] -= factor * source[k];
}

}  // namespace

void CountLists::clear(int items, int most) {
  items_ = items;
  next_.resize(items + most + 1);
  std::iota(next_.begin(), next_.end(), 0);
  previous_ = next_;
}

void CountLists::insert(int item, std::size_t count) {
  const int head = items_ + static_cast<int>(count);
  next_[item] = next_[head];
  previous_[item] = head;
  previous_[next_[head]] = item;
  next_[head] = item;
}

void CountLists::remove(int item) {
  next_[previous_[item]] = next_[item];
  previous_[next_[item]] = previous_[item];
}

int CountLists::after(int item) const {
  int next = next_[item == none ? items_ : item];
  while (next >= items_) {
    if (next + 1 == std::ssize(next_)) return none;
    next = next_[next + 1];
  }
  return next;
}

template <class Real>
void Nucleus<Real>::clear(int rows, int columns) {
  row_count_ = rows;
  open_columns_ = column_count_ = columns;
  nonzeros_ = work_ = 0;
  clear_first(columns_, columns);
  clear_first(above_, columns);
  is_closed_.assign(columns, 0);
  place_.assign(rows, -1);
  pivots_.clear();
}

template <class Real>
std::span<const typename Nucleus<Real>::Pivot> Nucleus<Real>::eliminate() {
  if (!is_dense()) index_rows();
  while (!is_dense()) {
    const Pivot pivot = choose_pivot();
    close_column(pivot.column);
    if (pivot.row >= 0) take(pivot);
  }
  eliminate_densely();
  return pivots_;
}

template <class Real>
bool Nucleus<Real>::is_dense() const {
  return 2 * nonzeros_ >= open_columns_ * (row_count_ - pivots_.size());
}

template <class Real>
void Nucleus<Real>::index_rows() {
  clear_first(rows_, row_count_);
  rows_by_count_.clear(row_count_, column_count_);
  columns_by_count_.clear(column_count_, row_count_);
  for (int column = 0; column < column_count_; ++column) {
    for (const Entry& entry : columns_[column]) rows_[entry.index].push_back(column);
    columns_by_count_.insert(column, columns_[column].size());
  }
  for (int row = 0; row < row_count_; ++row) rows_by_count_.insert(row, rows_[row].size());
}

/// Searches the sparsest columns and the sparsest row. A column that has nothing to pivot on comes without a row.
template <class Real>
typename Nucleus<Real>::Pivot Nucleus<Real>::choose_pivot() const {
  int column = columns_by_count_.after(CountLists::none);
  Candidate best{{.column = column}};
  consider(column, -1, best);
  if (best.pivot.row < 0 || best.fill <= 1) return best.pivot;
  const int row = rows_by_count_.after(CountLists::none);
  for (int k = 0; k < std::min<int>(columns_searched, rows_[row].size()); ++k) consider(rows_[row][k], row, best);
  for (int k = 1; k < columns_searched && best.fill > 1; ++k) {
    column = columns_by_count_.after(column);
    if (column == CountLists::none) break;
    consider(column, -1, best);
  }
  return best.pivot;
}

template <class Real>
void Nucleus<Real>::consider(int column, int only_row, Candidate& best) const {
  const std::vector<Entry>& entries = columns_[column];
  double largest = 0;
  for (const Entry& entry : entries) largest = std::max(largest, magnitude(entry.value));
  const double least = std::max(thresholds<Real>.least_pivot, pivot_threshold * largest);
  for (const auto& [row, value] : entries) {
    if (magnitude(value) <= least || (only_row >= 0 && row != only_row)) continue;
    const std::size_t fill = (entries.size() - 1) * (rows_[row].size() - 1);
    if (best.pivot.row < 0 || fill < best.fill || (fill == best.fill && magnitude(value) > magnitude(best.pivot.value)))
      best = {{row, column, value}, fill};
  }
}

template <class Real>
void Nucleus<Real>::close_column(int column) {
  columns_by_count_.remove(column);
  is_closed_[column] = 1;
  --open_columns_;
  nonzeros_ -= columns_[column].size();
  for (const Entry& entry : columns_[column]) {
    std::vector<int>& members = rows_[entry.index];
    pull_out(members, std::ranges::find(members, column));
  }
}

template <class Real>
void Nucleus<Real>::take(const Pivot& pivot) {
  pivots_.push_back(pivot);
  std::vector<Entry>& multipliers = columns_[pivot.column];
  pull_out(multipliers, std::ranges::find(multipliers, pivot.row, &Entry::index));
  const Real inverse = Real(1) / pivot.value;
  for (Entry& entry : multipliers) entry.value = entry.value * inverse;
  rows_by_count_.remove(pivot.row);
  for (const int column : rows_[pivot.row]) update_column(column, pivot);
  for (const Entry& entry : multipliers) {
    rows_by_count_.remove(entry.index);
    rows_by_count_.insert(entry.index, rows_[entry.index].size());
  }
}

template <class Real>
void Nucleus<Real>::update_column(int column, const Pivot& pivot) {
  std::vector<Entry>& entries = columns_[column];
  nonzeros_ -= entries.size();
  const Entry top = pull_out(entries, std::ranges::find(entries, pivot.row, &Entry::index));
  const std::vector<Entry>& multipliers = columns_[pivot.column];
  const bool counts = magnitude(top.value) > thresholds<Real>.negligible_entry;
  if (counts) above_[column].push_back(top);
  if (counts && !multipliers.empty()) {
    const int size = static_cast<int>(entries.size());
    for (int k = 0; k < size; ++k) place_[entries[k].index] = k;
    for (const auto& [row, multiplier] : multipliers) {
      if (place_[row] >= 0) {
        entries[place_[row]].value -= top.value * multiplier;
      } else {
        entries.push_back({row, -(top.value * multiplier)});
        rows_[row].push_back(column);
      }
    }
    for (int k = 0; k < size; ++k) place_[entries[k].index] = -1;
  }
  work_ += 4 * (entries.size() + multipliers.size());
  nonzeros_ += entries.size();
  columns_by_count_.remove(column);
  columns_by_count_.insert(column, entries.size());
}

/// Column by column, with the largest entry for a pivot. `dense_` holds the columns of L, with their rows in pivot
/// order.
template <class Real>
void Nucleus<Real>::eliminate_densely() {
  for (const Pivot& pivot : pivots_) place_[pivot.row] = 0;
  dense_rows_.clear();
  for (int row = 0; row < row_count_; ++row) {
    if (place_[row] >= 0) continue;
    place_[row] = static_cast<int>(dense_rows_.size());
    dense_rows_.push_back(row);
  }
  const int size = static_cast<int>(dense_rows_.size());
  dense_.resize(open_columns_ * size);
  const auto line = [&](int k) { return dense_.data() + (static_cast<std::size_t>(k) * size); };
  const auto counts = [](Real value) { return magnitude(value) > thresholds<Real>.negligible_entry; };
  int done = 0;
  for (int column = 0; column < column_count_; ++column) {
    if (is_closed_[column] != 0) continue;
    Real* const values = line(done);
    std::fill_n(values, size, Real(0));
    for (const auto& [row, value] : columns_[column]) values[place_[row]] = value;
    for (int k = 0; k < done; ++k) {
      if (!counts(values[k])) continue;
      above_[column].push_back({dense_rows_[k], values[k]});
      subtract_multiple(values + k + 1, values[k], line(k) + k + 1, size - k - 1);
      work_ += (size - k) / 3;
    }
    const auto best = static_cast<int>(
        std::ranges::max_element(values + done, values + size, {}, [](Real value) { return magnitude(value); }) -
        values);
    if (best == size || magnitude(values[best]) <= thresholds<Real>.least_pivot) continue;
    for (int k = 0; k <= done; ++k) std::swap(line(k)[done], line(k)[best]);
    std::swap(place_[dense_rows_[done]], place_[dense_rows_[best]]);
    std::swap(dense_rows_[done], dense_rows_[best]);
    pivots_.push_back({dense_rows_[done], column, values[done]});
    const Real inverse = Real(1) / values[done++];
    columns_[column].clear();
    for (int k = done; k < size; ++k) {
      values[k] = counts(values[k]) ? values[k] * inverse : Real(0);
      if (values[k] != 0) columns_[column].push_back({dense_rows_[k], values[k]});
    }
  }
}

template class Nucleus<double>;
template class Nucleus<Wide>;

}  // namespace bmc

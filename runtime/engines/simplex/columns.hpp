// The simplex method's two further views of its matrix.
#pragma once

#include <algorithm>
#include <numeric>
#include <span>
#include <vector>

#include "compiler/matrix/sparse_matrix.hpp"

namespace bmc {

/// By columns. It takes further rows without being rebuilt.
class Columns {
 public:
  Columns(const SparseMatrix& rows, int count) : slots_(count) {
    for (int row = 0; row < rows.size(); ++row) {
      for (const Term& term : rows[row]) ++slots_[term.index].capacity;
    }
    int start = 0;
    for (Slot& slot : slots_) start = (slot.start = start) + slot.capacity;
    pool_.resize(start);
    for (int row = 0; row < rows.size(); ++row) add_row(row, rows[row]);
  }

  [[nodiscard]] int size() const { return static_cast<int>(slots_.size()); }
  [[nodiscard]] std::span<const Term> operator[](int column) const {
    return {pool_.data() + slots_[column].start, static_cast<std::size_t>(slots_[column].size)};
  }

  void add_row(int row, std::span<const Term> terms) {
    for (const auto& [column, value] : terms) {
      Slot& slot = slots_[column];
      if (slot.size == slot.capacity) move_to_end(slot);
      pool_[slot.start + slot.size++] = {row, value};
    }
  }

  /// `position` has the new number of each row, or -1 for one that goes.
  void renumber_rows(std::span<const int> position) {
    for (Slot& slot : slots_) {
      Term* const terms = pool_.data() + slot.start;
      int kept = 0;
      for (int k = 0; k < slot.size; ++k) {
        terms[kept] = {position[terms[k].index], terms[k].value};
        kept += terms[kept].index >= 0 ? 1 : 0;
      }
      slot.size = kept;
    }
  }

 private:
  struct Slot {
    int start = 0;
    int size = 0;
    int capacity = 0;
  };

  void move_to_end(Slot& slot) {
    const auto start = static_cast<int>(pool_.size());
    slot.capacity = (2 * slot.capacity) + 4;
    pool_.resize(start + slot.capacity);
    std::copy_n(pool_.begin() + slot.start, slot.size, pool_.begin() + start);
    slot.start = start;
  }

  std::vector<Slot> slots_;
  std::vector<Term> pool_;
};

/// By rows, with only some of the columns.
class PartialRows {
 public:
  [[nodiscard]] int size() const { return static_cast<int>(start_.size()) - 1; }
  [[nodiscard]] std::span<const Term> operator[](int row) const {
    return {terms_.data() + start_[row], terms_.data() + start_[row + 1]};
  }

  /// Leaves a size that no matrix has.
  void clear() { start_.clear(); }

  void assign(int rows, std::span<const int> chosen, const Columns& columns) {
    start_.assign(rows + 2, 0);
    for (const int column : chosen) {
      for (const Term& term : columns[column]) ++start_[term.index + 2];
    }
    std::partial_sum(start_.begin(), start_.end(), start_.begin());
    terms_.resize(start_.back());
    for (const int column : chosen) {
      for (const auto& [row, value] : columns[column]) terms_[start_[row + 1]++] = {column, value};
    }
    start_.pop_back();
  }

  void add_row(std::span<const Term> terms, std::span<const char> is_chosen) {
    for (const Term& term : terms) {
      if (is_chosen[term.index] != 0) terms_.push_back(term);
    }
    start_.push_back(static_cast<int>(terms_.size()));
  }

 private:
  std::vector<int> start_;
  std::vector<Term> terms_;
};

}  // namespace bmc

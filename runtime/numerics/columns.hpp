// A matrix by columns, which takes further rows without being rebuilt.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "compiler/matrix/sparse_matrix.hpp"

namespace bmc {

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

}  // namespace bmc

// A matrix by rows, with only some of its columns.
#pragma once

#include <numeric>
#include <span>
#include <vector>

#include "runtime/numerics/columns.hpp"

namespace bmc {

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

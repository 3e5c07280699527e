#include "compiler/matrix/sparse_matrix.hpp"

#include <numeric>

namespace bmc {

SparseMatrix SparseMatrix::transposed(int columns) const {
  SparseMatrix result;
  result.start_.assign(static_cast<std::size_t>(columns) + 1, 0);
  for (const Term& term : terms_) ++result.start_[term.index + 1];
  std::partial_sum(result.start_.begin(), result.start_.end(), result.start_.begin());
  result.terms_.resize(terms_.size());
  std::vector<std::size_t> next = result.start_;
  for (int row = 0; row < size(); ++row) {
    for (const auto& [column, value] : (*this)[row]) result.terms_[next[column]++] = {row, value};
  }
  return result;
}

}  // namespace bmc

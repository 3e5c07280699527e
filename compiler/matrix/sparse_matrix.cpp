#include "compiler/matrix/sparse_matrix.hpp"

#include <cmath>
#include <numeric>

namespace bmc {

double residual(double side, std::span<const Term> terms, std::span<const double> point) {
  double lost = 0;
  for (const auto& [index, value] : terms) {
    const double term = -value * point[index];
    const double next = side + term;
    const double part = next - side;
    lost += (side - (next - part)) + (term - part) + std::fma(-value, point[index], -term);
    side = next;
  }
  return side + lost;
}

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

// Arithmetic on the lines of a dense matrix, in vector instructions. Every processor gets the same digits.
#pragma once

#include <cstddef>
#include <span>

#include "compiler/matrix/sparse_matrix.hpp"

namespace bmc {

struct DenseLines {
  /// The length is a multiple of this.
  static constexpr int chunk = 16;

  double* values = nullptr;
  std::size_t stride = 0;
  int length = 0;

  [[nodiscard]] double* operator[](std::size_t line) const { return values + (line * stride); }
};

/// `sum` becomes the sum of these multiples of lines.
void combine_lines(const DenseLines& lines, std::span<const Term> multiples, double* sum);
/// Takes a multiple of `vector` from each of these lines.
void subtract_from_lines(const DenseLines& lines, std::span<const Term> multiples, const double* vector);
/// The product of `vector` with each of the first lines.
void multiply_lines(const DenseLines& lines, const double* vector, std::span<double> products);

}  // namespace bmc

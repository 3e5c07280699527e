// A part of a Problem, and the way between its indices and those of the whole.
#pragma once

#include <span>
#include <vector>

#include "compiler/matrix/problem.hpp"

namespace bmc {

/// These rows and columns of `whole`, under their own names. Terms in other columns are left out, and so is an SOS
/// set with a member among them.
Problem restricted(const Problem& whole, std::span<const int> rows, std::span<const int> columns);

template <class T>
std::vector<T> select(std::span<const T> whole, std::span<const int> indices) {
  std::vector<T> part;
  part.reserve(indices.size());
  for (const int index : indices) part.push_back(whole[index]);
  return part;
}

/// The reverse of `select`, with zeros elsewhere.
inline std::vector<double> spread(std::span<const double> part, std::span<const int> indices, int size) {
  std::vector<double> whole(size);
  for (std::size_t k = 0; k < indices.size(); ++k) whole[indices[k]] = part[k];
  return whole;
}

}  // namespace bmc

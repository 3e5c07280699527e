// Sparse vectors and matrices for the inner loops of the simplex method. `Real` is double or Wide.
#pragma once

#include <algorithm>
#include <span>
#include <type_traits>
#include <vector>

#include "compiler/matrix/sparse_matrix.hpp"
#include "runtime/numerics/tolerances.hpp"
#include "runtime/numerics/wide.hpp"

namespace bmc {

struct WideTerm {
  int index = 0;
  Wide value = 0;
};

template <class Real>
using TermOf = std::conditional_t<std::is_same_v<Real, double>, Term, WideTerm>;

/// Wide numbers drop what cancels, and may be of any size.
template <class Real>
inline constexpr Working thresholds =
    std::is_same_v<Real, double> ? working : Working{.least_pivot = 0, .negligible_entry = 0, .negligible_result = 0};

/// The nonzeros of a vector, in room that is set aside beforehand so that listing them takes no branch.
template <class Real>
class Nonzeros {
 public:
  void make_room(std::size_t more) {
    if (terms_.size() <= size_ + more) terms_.resize(size_ + more + 1);
  }
  void clear(std::size_t room) {
    size_ = 0;
    make_room(room);
  }
  void add(int index, Real value) { terms_[size_++] = {index, value}; }
  void add_if(bool wanted, int index, Real value) {
    terms_[size_] = {index, value};
    size_ += wanted ? 1 : 0;
  }
  void truncate(std::size_t size) { size_ = size; }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::span<const TermOf<Real>> terms() const { return {terms_.data(), size_}; }
  [[nodiscard]] std::span<TermOf<Real>> terms() { return {terms_.data(), size_}; }

 private:
  std::vector<TermOf<Real>> terms_;
  std::size_t size_ = 0;
};

/// The rows of a square matrix, or its columns.
template <class Real>
struct Lines {
  struct View {
    const int* start;
    const TermOf<Real>* entries;
    std::span<const TermOf<Real>> operator[](int k) const { return {entries + start[k], entries + start[k + 1]}; }
  };

  std::vector<int> start{0};
  Nonzeros<Real> entries;

  [[nodiscard]] int size() const { return static_cast<int>(start.size()) - 1; }
  [[nodiscard]] View view() const { return {start.data(), entries.terms().data()}; }
  [[nodiscard]] std::span<const TermOf<Real>> operator[](int k) const { return view()[k]; }
  /// Leaves this many lines, all empty.
  void clear(int count, std::size_t room) {
    start.assign(count + 1, 0);
    entries.clear(room);
  }
  /// The entries that were added since the last line make the next.
  void close() { start.push_back(static_cast<int>(entries.size())); }
  void pop() {
    start.pop_back();
    entries.truncate(start.back());
  }
  [[nodiscard]] int first_with_entries() const {
    return static_cast<int>(std::ranges::upper_bound(start, 0) - start.begin()) - 1;
  }

  void assign_transposed(const Lines& other) {
    clear(other.size() + 1, other.entries.size());
    entries.truncate(other.entries.size());
    for (const auto& term : other.entries.terms()) ++start[term.index + 2];
    for (int k = 2, sum = 0; k <= size(); ++k) start[k] = sum += start[k];
    const auto terms = entries.terms();
    for (int k = other.first_with_entries(); k < other.size(); ++k) {
      for (const auto& [index, value] : other[k]) terms[start[index + 1]++] = {k, value};
    }
    start.pop_back();
  }
};

}  // namespace bmc

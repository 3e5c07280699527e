// A sparse matrix stored row by row.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace bmc {

struct Term {
  int index = 0;
  double value = 0;
  friend bool operator==(const Term&, const Term&) = default;
};

inline double dot(std::span<const Term> terms, std::span<const double> point) {
  double sum = 0;
  for (const auto& [index, value] : terms) sum += value * point[index];
  return sum;
}

/// `side` less the product, as if rounded only once.
double residual(double side, std::span<const Term> terms, std::span<const double> point);

/// No row holds a column twice, or a zero.
class SparseMatrix {
 public:
  [[nodiscard]] int size() const { return static_cast<int>(start_.size()) - 1; }
  [[nodiscard]] std::size_t nonzeros() const { return terms_.size(); }
  [[nodiscard]] std::span<const Term> operator[](int row) const {
    return {terms_.data() + start_[row], start_[row + 1] - start_[row]};
  }

  /// Extends the row under construction, which `end_row` closes.
  void add(int column, double value) { terms_.push_back({column, value}); }
  void end_row() { start_.push_back(terms_.size()); }
  void add_row(std::span<const Term> row) {
    terms_.insert(terms_.end(), row.begin(), row.end());
    end_row();
  }
  void reserve(std::size_t rows, std::size_t nonzeros) {
    start_.reserve(rows + 1);
    terms_.reserve(nonzeros);
  }
  /// Column `c` becomes `numbers[c]`.
  void renumber_columns(std::span<const int> numbers) {
    for (Term& term : terms_) term.index = numbers[term.index];
  }

  [[nodiscard]] SparseMatrix transposed(int columns) const;
  friend bool operator==(const SparseMatrix&, const SparseMatrix&) = default;

 private:
  std::vector<std::size_t> start_{0};
  std::vector<Term> terms_;
};

}  // namespace bmc

// Gaussian elimination of the part of a basis that is not triangular.
//
// Markowitz's rule picks the entry whose row and column have the fewest others, among those that are large enough in
// their column. Once half of what is left is nonzero, it is eliminated as a dense matrix.
#pragma once

#include <span>
#include <vector>

#include "runtime/engines/simplex/nonzeros.hpp"

namespace bmc {

/// Rows or columns, listed by their number of entries.
class CountLists {
 public:
  static constexpr int none = -1;

  void clear(int items, int most);
  void insert(int item, std::size_t count);
  void remove(int item);
  /// The item with the next fewest entries; the first, after `none`.
  [[nodiscard]] int after(int item) const;

 private:
  int items_ = 0;  ///< Each list is a ring through its head, which is stored at `items_ + count`.
  std::vector<int> next_;
  std::vector<int> previous_;
};

/// Its arrays are reused from one matrix to the next.
template <class Real>
class Nucleus {
 public:
  using Entry = TermOf<Real>;
  struct Pivot {
    int row = -1;
    int column = -1;
    Real value = 0;
  };

  void clear(int rows, int columns);
  void add(int row, int column, Real value) {
    columns_[column].push_back({row, value});
    ++nonzeros_;
  }

  /// In order. Where the matrix is singular, some rows and columns get none.
  std::span<const Pivot> eliminate();
  /// A pivot column's part of U, and of L.
  [[nodiscard]] std::span<const Entry> above(int column) const { return above_[column]; }
  [[nodiscard]] std::span<const Entry> below(int column) const { return columns_[column]; }
  [[nodiscard]] std::size_t work() const { return work_; }

 private:
  struct Candidate {
    Pivot pivot;
    std::size_t fill = 0;
  };

  [[nodiscard]] bool is_dense() const;
  void index_rows();
  [[nodiscard]] Pivot choose_pivot() const;
  void consider(int column, int only_row, Candidate& best) const;
  void close_column(int column);
  void take(const Pivot& pivot);
  void update_column(int column, const Pivot& pivot);
  void eliminate_densely();

  int row_count_ = 0;
  int column_count_ = 0;
  std::size_t nonzeros_ = 0;  ///< In the open rows and columns.
  std::size_t open_columns_ = 0;
  std::size_t work_ = 0;
  std::vector<std::vector<Entry>> columns_;
  std::vector<std::vector<Entry>> above_;
  std::vector<std::vector<int>> rows_;
  std::vector<char> is_closed_;  ///< By column.
  CountLists rows_by_count_;
  CountLists columns_by_count_;
  std::vector<Pivot> pivots_;
  std::vector<int> place_;  ///< Of each row in the column at hand, or in the dense matrix; -1 between uses.
  std::vector<int> dense_rows_;
  std::vector<Real> dense_;
};

}  // namespace bmc

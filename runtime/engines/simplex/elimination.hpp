// Factorizes a basis. The logicals come first, then column singletons, row singletons, and the nucleus that is left.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "runtime/engines/simplex/nucleus.hpp"
#include "runtime/engines/simplex/triangle.hpp"
#include "runtime/numerics/columns.hpp"

namespace bmc {

/// Its arrays are reused from one factorization to the next.
template <class Real>
class Elimination {
 public:
  /// Reorders `basic` so that its k-th variable pivots on row k. Where it is singular, logicals replace some columns,
  /// and those columns are returned.
  std::vector<int> choose_pivots(const Columns& columns, int rows, std::vector<int>& basic);
  /// Both are in pivot order, and labelled with the rows.
  void write(LowerFactor<Real>& lower, UpperFactor<Real>& upper) const;

  /// Of each row, in pivot order.
  [[nodiscard]] const std::vector<int>& positions() const { return position_; }
  [[nodiscard]] std::size_t work() const { return nucleus_.work(); }

 private:
  static constexpr int none = -1;
  struct Pivot {
    int variable = 0;
    int in_nucleus = none;  ///< Its column there.
    Real value = 1;
  };

  [[nodiscard]] std::span<const Term> column(int k) const { return (*columns_)[structurals_[k]]; }
  [[nodiscard]] std::span<const int> members(int row) const {
    return {members_.data() + row_start_[row], members_.data() + row_start_[row + 1]};
  }
  [[nodiscard]] bool is_open(int row) const { return position_[row] == none; }

  void close(int row);
  void take(int k, int row, Real value, int in_nucleus = none);
  void index_kernel(int rows);
  void peel_column_singletons();
  void peel_row_singletons(int rows);
  void eliminate_nucleus(int rows);

  const Columns* columns_ = nullptr;
  std::vector<int> position_;
  std::vector<int> order_;     ///< The row at each position.
  std::vector<Pivot> pivots_;  ///< Of the columns. They follow the logicals.
  int logicals_ = 0;
  int before_nucleus_ = 0;
  std::size_t nonzeros_ = 0;  ///< Of the basic columns.

  std::vector<int> structurals_;
  std::vector<std::pair<int, int>> kernel_;
  std::vector<int> row_start_;
  std::vector<int> members_;
  std::vector<int> row_count_;
  std::vector<int> column_count_;  ///< `none` once the column has its pivot.
  std::vector<int> queue_;
  std::vector<int> nucleus_rows_;
  Nucleus<Real> nucleus_;
};

}  // namespace bmc

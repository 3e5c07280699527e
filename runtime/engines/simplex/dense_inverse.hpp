// The inverse of a small or dense basis, written out.
//
// Its column for a row with a basic logical is a unit vector, so only those of the other rows, the tight ones, are
// stored. A solve adds up a few of them and an update changes a few, with no index to follow and no branch to guess.
// That is several times faster than L U for a master with dense cuts, but keeps fewer digits of a bad basis.
#pragma once

#include <span>
#include <vector>

#include "runtime/engines/simplex/basis_matrix.hpp"
#include "runtime/engines/simplex/dense_lines.hpp"

namespace bmc {

class DenseInverse final : public BasisMatrix<double> {
 public:
  /// Whether it is the faster form for an LP of this size.
  static bool suits(int rows, int columns, std::size_t nonzeros);

  std::vector<int> factorize(const Columns& columns, int rows, std::vector<int>& basic) override;
  [[nodiscard]] int row_count() const override { return static_cast<int>(homes_.size()); }
  [[nodiscard]] int changes() const override { return changes_; }
  [[nodiscard]] bool is_worn(int new_rows) const override;

  void solve(std::span<double> v) const override;
  void solve_transposed(std::span<double> v) const override;
  void solve(std::span<const Term> terms, Nonzeros<double>& result) const override;
  void solve_leaving(int slot, Nonzeros<double>& result) const override;
  void solve_entering(const Columns& columns, int variable, Nonzeros<double>& result) const override;
  void update(int slot, double pivot) override;

  void add_row(std::span<const Term> terms) override;
  void renumber(std::span<const int> rows, std::span<const int> slots) override;
  void remember() override;
  void go_back() override;

 private:
  static constexpr int none = -1;
  /// Where a row's column of the inverse is: stored as a line, or the unit vector of its logical's slot.
  struct Home {
    int line = none;
    int slot = none;
  };
  struct Scratch;
  static Scratch& scratch();

  [[nodiscard]] DenseLines lines() const;
  void multiply(std::span<const Term> terms, std::vector<double>& product) const;
  void store_line(int row);
  void drop_line(int row, int slot);

  mutable std::vector<double> values_;  ///< Each line is zero beyond the last slot.
  std::size_t stride_ = 0;
  std::vector<int> tight_rows_;  ///< By line.
  std::vector<Home> homes_;
  std::vector<int> logicals_;  ///< By slot: the row whose logical it holds, or `none`.
  int changes_ = 0;
};

}  // namespace bmc

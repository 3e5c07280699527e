// B = L U for a simplex basis, with product-form updates.
//
// Variables from `columns.size()` on are logicals, whose columns are unit vectors. The basis is reordered so that its
// k-th variable pivots on row k; one index then serves both sides of a solve.
#pragma once

#include <cstddef>
#include <span>
#include <type_traits>
#include <vector>

#include "runtime/numerics/columns.hpp"

namespace bmc {

/// `Real` is double or Wide.
template <class Real>
class Factor {
 public:
  struct WideTerm {
    int index = 0;
    Real value = 0;
  };
  using Entry = std::conditional_t<std::is_same_v<Real, double>, Term, WideTerm>;

  /// Reorders `basic`. Where it is singular, logicals replace some columns, and those columns are returned.
  std::vector<int> factorize(const Columns& columns, int rows, std::vector<int>& basic);

  /// v := inverse(B) v
  void solve(std::span<Real> v) const;
  /// v := inverse(B)' v
  void solve_transposed(std::span<Real> v) const;

  /// Replaces the variable in `row` by one whose solved column has these nonzeros.
  void update(int row, std::span<const Entry> column);
  [[nodiscard]] int updates() const { return static_cast<int>(updates_.pivots.size()); }
  /// Goes back to when there were this many.
  void undo_updates(int count);
  /// The updates have cost the solves more than a new factorization would.
  [[nodiscard]] bool is_worn() const;

 private:
  struct Pivot {
    int row = 0;
    int end = 0;  ///< Of its entries.
    Real inverse = 1;
  };
  /// A sequence of pivots, each with its other entries.
  struct Steps {
    std::vector<Pivot> pivots;
    std::vector<Entry> entries;

    void clear() {
      pivots.clear();
      entries.clear();
    }
    void close(int row, Real inverse) { pivots.push_back({row, static_cast<int>(entries.size()), inverse}); }
    [[nodiscard]] std::span<const Entry> operator[](std::size_t k) const {
      return {entries.data() + (k == 0 ? 0 : pivots[k - 1].end), entries.data() + pivots[k].end};
    }
    /// Divides by pivot k, and takes that multiple of its entries from v.
    void scatter(std::size_t k, Real* v) const;
    /// The transposed step.
    void gather(std::size_t k, Real* v) const;
  };
  class Elimination;

  void transpose_upper(int rows);

  Steps lower_;
  Steps upper_;          ///< By columns.
  Steps upper_by_rows_;  ///< The logicals' rows first.
  Steps updates_;
  std::size_t update_work_ = 0;
  std::size_t fresh_work_ = 0;
};

}  // namespace bmc

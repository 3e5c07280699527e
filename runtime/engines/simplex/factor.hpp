// B = L U for a simplex basis, with Forrest and Tomlin's update (1972).
//
// Variables from `columns.size()` on are logicals, whose columns are unit vectors. A basic variable's index is its
// slot.
//
// An update moves nothing. It strikes the leaving variable's position out of U, and gives both factors one more
// position: U gets the entering column, and L the combination of rows that clears the struck one. So it is easily
// undone, and a new row of the LP is added in the same way.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "runtime/engines/simplex/triangle.hpp"
#include "runtime/numerics/columns.hpp"

namespace bmc {

/// `Real` is double or Wide.
template <class Real>
class Factor {
 public:
  /// Reorders `basic`. Where it is singular, logicals replace some columns, and those columns are returned.
  std::vector<int> factorize(const Columns& columns, int rows, std::vector<int>& basic);
  [[nodiscard]] int row_count() const { return static_cast<int>(row_position_.size()); }

  /// v := inverse(B) v
  void solve(std::span<Real> v) const;
  /// v := inverse(B)' v
  void solve_transposed(std::span<Real> v) const;
  /// `terms` may repeat a row.
  void solve(std::span<const Term> terms, Nonzeros<Real>& result) const;

  /// The leaving variable's row of inverse(B).
  void solve_leaving(int slot, Nonzeros<Real>& result) const;
  /// inverse(B) times the entering column.
  void solve_entering(std::span<const Term> column, Nonzeros<Real>& result) const;
  /// Exchanges the two variables that this thread last solved for. `pivot` is the entering result's entry in the slot.
  void update(int slot, Real pivot);

  /// A last row, whose logical takes a last slot. `terms` are its entries in the basic variables, by slot.
  void add_row(std::span<const Term> terms);
  /// Each row and slot gets a new number, or -1 if it goes. Only rows with basic logicals may go, and with those.
  void renumber(std::span<const int> rows, std::span<const int> slots);

  struct Age {
    int changes = 0;
    std::size_t work = 0;  ///< That they have cost the solves.
  };
  [[nodiscard]] Age age() const { return age_; }
  /// Undoes the updates since then. No row may have come or gone.
  void go_back_to(Age age);
  /// The changes have cost the solves more than a new factorization would.
  [[nodiscard]] bool is_worn() const;

 private:
  struct Struck {
    int position = 0;
    Real inverse = 1;
  };
  struct Scratch;
  static Scratch& scratch();

  [[nodiscard]] MarkedVector<Real> load(std::span<const Term> terms, std::span<const int> positions) const;
  void solve_densely(std::span<Real> v, std::span<const int> positions, const auto& first, const auto& second) const;

  LowerFactor<Real> lower_;  ///< Labelled with the rows.
  UpperFactor<Real> upper_;  ///< Transposed, and labelled with the slots.
  std::vector<int> row_position_;
  std::vector<int> slot_position_;
  std::vector<Struck> struck_;
  mutable Age age_;
  std::size_t fresh_work_ = 0;
};

}  // namespace bmc

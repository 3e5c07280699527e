// The matrix B of a simplex basis, in a form that solves with it and follows its changes.
//
// Variables from `columns.size()` on are logicals, whose columns are unit vectors. A basic variable's index is its
// slot.
#pragma once

#include <span>
#include <vector>

#include "runtime/engines/simplex/nonzeros.hpp"
#include "runtime/numerics/columns.hpp"

namespace bmc {

/// `Real` is double or Wide.
template <class Real>
class BasisMatrix {
 public:
  BasisMatrix() = default;
  BasisMatrix(const BasisMatrix&) = default;
  BasisMatrix& operator=(const BasisMatrix&) = default;
  virtual ~BasisMatrix() = default;

  /// Reorders `basic`. Where it is singular, logicals replace some columns, and those columns are returned.
  virtual std::vector<int> factorize(const Columns& columns, int rows, std::vector<int>& basic) = 0;
  [[nodiscard]] virtual int row_count() const = 0;
  /// Since it was factorized.
  [[nodiscard]] virtual int changes() const = 0;
  /// Whether a new factorization is better than going on, with this many rows still to be added.
  [[nodiscard]] virtual bool is_worn(int new_rows) const = 0;

  /// v := inverse(B) v
  virtual void solve(std::span<Real> v) const = 0;
  /// v := inverse(B)' v
  virtual void solve_transposed(std::span<Real> v) const = 0;
  /// `terms` may repeat a row.
  virtual void solve(std::span<const Term> terms, Nonzeros<Real>& result) const = 0;

  /// The leaving variable's row of inverse(B).
  virtual void solve_leaving(int slot, Nonzeros<Real>& result) const = 0;
  /// inverse(B) times the entering variable's column.
  virtual void solve_entering(const Columns& columns, int variable, Nonzeros<Real>& result) const = 0;
  /// Exchanges the two variables that this thread last solved for. `pivot` is the entering result's entry in the slot.
  virtual void update(int slot, Real pivot) = 0;

  /// A last row, whose logical takes a last slot. `terms` are its entries in the basic variables, by slot.
  virtual void add_row(std::span<const Term> terms) = 0;
  /// Each row and slot gets a new number, or -1 if it goes. Only rows with basic logicals may go, and with those.
  virtual void renumber(std::span<const int> rows, std::span<const int> slots) = 0;

  /// `go_back` undoes the updates since `remember`. The thread may not turn to another basis in between.
  virtual void remember() = 0;
  virtual void go_back() = 0;
};

}  // namespace bmc

// B = L U for a simplex basis, with Forrest and Tomlin's update (1972).
//
// An update moves nothing. It strikes the leaving variable's position out of U, and gives both factors one more
// position: U gets the entering column, and L the combination of rows that clears the struck one. So it is easily
// undone, and a new row of the LP is added in the same way.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "runtime/engines/simplex/basis_matrix.hpp"
#include "runtime/engines/simplex/triangle.hpp"

namespace bmc {

template <class Real>
class Factor final : public BasisMatrix<Real> {
 public:
  std::vector<int> factorize(const Columns& columns, int rows, std::vector<int>& basic) override;
  [[nodiscard]] int row_count() const override { return static_cast<int>(row_position_.size()); }
  [[nodiscard]] int changes() const override { return age_.changes; }
  [[nodiscard]] bool is_worn(int new_rows) const override;

  void solve(std::span<Real> v) const override;
  void solve_transposed(std::span<Real> v) const override;
  void solve(std::span<const Term> terms, Nonzeros<Real>& result) const override;
  void solve_leaving(int slot, Nonzeros<Real>& result) const override;
  void solve_entering(const Columns& columns, int variable, Nonzeros<Real>& result) const override;
  void update(int slot, Real pivot) override;

  void add_row(std::span<const Term> terms) override;
  void renumber(std::span<const int> rows, std::span<const int> slots) override;
  void remember() override { remembered_ = age_; }
  void go_back() override;

 private:
  struct Age {
    int changes = 0;
    std::size_t work = 0;  ///< That they have cost the solves.
  };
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
  Age remembered_;
  std::size_t fresh_work_ = 0;
};

}  // namespace bmc

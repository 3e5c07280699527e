// A basis of an LP in wide numbers: its levels, its duals, and the rows and columns of its tableau.
#pragma once

#include <span>
#include <vector>

#include "runtime/engines/simplex/factor.hpp"
#include "runtime/numerics/certificates.hpp"
#include "runtime/numerics/wide.hpp"

namespace bmc {

/// Its variables are the columns, then the logicals.
class WideBasis {
 public:
  using Vector = std::vector<Wide>;

  /// Without a start, the logicals are basic.
  WideBasis(const LpView& lp, const Basis* start);

  [[nodiscard]] int size() const { return static_cast<int>(places_.size()); }
  [[nodiscard]] int basic(int position) const { return basic_[position]; }
  [[nodiscard]] BasisStatus place(int variable) const { return places_[variable]; }
  [[nodiscard]] Basis basis() const;

  /// Puts a nonbasic variable on this bound, or failing that on its other one, or at zero.
  void rest(int variable, bool is_up);
  /// `column` is that of the entering variable.
  void exchange(int position, bool leaves_up, int entering, const Vector& column);

  /// Of all variables, with each bound moved outwards by its `give`.
  [[nodiscard]] Vector levels(std::span<const double> give) const;
  [[nodiscard]] Vector duals(const Vector& costs) const;
  /// `costs - [A I]'duals`
  [[nodiscard]] Vector prices(Vector costs, const Vector& duals) const;
  /// A row of the basis's inverse.
  [[nodiscard]] Vector inverse_row(int position) const;
  /// By how much each basic variable falls as this one rises.
  [[nodiscard]] Vector column(int variable) const;

  /// How far rounding in the matrix could move `multipliers` times the variable's `column`. A pivot that is no larger
  /// may as well be zero.
  [[nodiscard]] double uncertainty(const Vector& multipliers, int variable, const Vector& column) const;

 private:
  void factorize();
  void add_column(Vector& sums, int variable, Wide factor) const;

  const LpView& lp_;
  std::vector<BasisStatus> places_;
  std::vector<int> basic_;
  Factor<Wide> factor_;
};

}  // namespace bmc

// The explicit dual subproblem, with a nonnegative multiplier for each finite side of a row (u) or a bound (d):
//
//   max  u'(side - T y) + d'bound   subject to   W'u + d = c.
//
// Only its objective depends on y. An optimal vertex gives the optimality cut, and an unbounded ray the feasibility
// cut. With `feasibility-only`, c is zero and the multipliers u are normalised to sum to at most 1.
#pragma once

#include <optional>

#include "runtime/decomposition/subproblem/primal.hpp"

namespace bmc {

class DualSubproblem : public Subproblem {
 public:
  DualSubproblem(const Settings& settings, const Stop& stop)
      : settings_(settings), stop_(stop), primal_(settings, stop) {}

  void solve(const Block& block, const Query& query, BlockAnswer& answer) override;

 private:
  /// One column of the dual.
  struct Side {
    bool is_row = true;
    int index = 0;
    double sign = 1;  ///< +1 for a lower side, -1 for an upper one.
  };

  [[nodiscard]] Problem build(const Block& block, std::optional<Normalization> normalization) const;
  /// The dual, or with a normalisation its cone, with the objective of this query.
  Lp& load(const Block& block, const Query& query, std::optional<Normalization> normalization);
  void read_multipliers(const Block& block, std::span<const double> levels, double weight, BlockAnswer& answer) const;
  bool solve_plain(const Block& block, const Query& query, BlockAnswer& answer);
  bool solve_normalized(const Block& block, const Query& query, Normalization normalization, BlockAnswer& answer);

  const Settings& settings_;
  const Stop& stop_;
  std::vector<Side> sides_;
  std::optional<Lp> plain_;
  std::optional<Lp> linking_cone_;
  std::optional<Lp> full_cone_;
  /// Decides what the dual leaves open: an infeasible dual, or a point at the very edge of feasibility.
  PrimalSubproblem primal_;
};

}  // namespace bmc

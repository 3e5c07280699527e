// A block of one column needs no LP. Each row bounds it, and it goes to the tightest bound that its cost points at:
//
//   min c x   subject to   side_i <= a_i x + t_i'y,   lower <= x <= upper.
//
// The row that holds it has the dual c / a_i, so the cut is that row (Cordeau, Furini and Ljubic, 2019). Covering
// models have such a block for each demand point, and newsvendor models for each scenario.
#pragma once

#include <boost/container/small_vector.hpp>

#include "runtime/decomposition/subproblem/subproblem.hpp"

namespace bmc {

class IntervalSubproblem : public Subproblem {
 public:
  static bool suits(const Block& block);

  IntervalSubproblem(const Block& block, const Settings& settings, const Stop& stop);
  void solve(const Block& block, const Query& query, BlockAnswer& answer) override;
  [[nodiscard]] bool serves_other_sides() const override { return false; }

 private:
  struct Row {
    double entry = 0;
    double lower = 0;
    double upper = 0;
    int end = 0;  ///< Of its terms.
  };
  struct Bound {
    double level = 0;
    int row = -1;     ///< None for the column's own bound.
    double size = 0;  ///< Of the terms behind the level.
  };

  [[nodiscard]] std::span<const Term> terms(int row) const;
  /// False unless the cut reproduces the value.
  bool make_cut(const Block& block, const Query& query, const Bound& bound, BlockAnswer& answer) const;

  // There can be millions of these, each read once in an evaluation, so a small one lies in one piece of memory.
  double cost_;
  double lower_;
  double upper_;
  boost::container::small_vector<Row, 1> rows_;
  boost::container::small_vector<Term, 8> terms_;  ///< T, with each row in the order of the master's columns.
  const Settings& settings_;
  const Stop& stop_;
};

}  // namespace bmc

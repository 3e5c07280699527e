// The level method (Lemarechal, Nemirovskii and Nesterov, 1995): the next point is the one nearest to the best so far,
// among those where the cuts allow a cost of at most LB + (UB - LB) / 2.
//
// A step d over n columns has the length  |d|_1 + sqrt(n) |d|_inf,  which keeps the projection an LP. Either norm alone
// is a poor stand-in for the Euclidean one: the first moves one column far, the second moves them all.
#pragma once

#include "runtime/decomposition/master/linear_master.hpp"
#include "runtime/decomposition/techniques/in_out.hpp"

namespace bmc {

class Level : public Stabilizer {
 public:
  /// `hope` is the share of its cost that the first point is thought to be above the optimum. The level stays within
  /// that of the best cost, and so the steps short, however weak the lower bound still is.
  Level(LinearMaster& master, const Decomposition& parts, double hope = infinity)
      : master_(master), columns_(parts.master.column_count()), hope_(hope), until_feasible_(parts) {}
  std::optional<Proposal> separation_point(const Proposal& optimum, const RelaxedIncumbent& best) override;

 private:
  [[nodiscard]] Problem projection_problem() const;

  LinearMaster& master_;
  int columns_;
  double hope_;
  double last_level_ = -infinity;
  InOut until_feasible_;  ///< Without a best point there is no level.
  std::optional<Relaxation> projection_;
  int copied_cuts_ = 0;
};

}  // namespace bmc

// A block whose rows each bound one variable by another is a longest-path problem, and needs no LP:
//
//   min c'x   subject to   x_i >= g x_j + r(y),   bounds on x,   with c >= 0 and every g > 0.
//
// Its feasible set has a least point, which is optimal. The block's network finds it, and the duals then flow back
// along the rows that set its labels. Shortest-path and reliability interdiction have such blocks, the first with x
// negated.
#pragma once

#include <memory>
#include <vector>

#include "runtime/decomposition/subproblem/path_network.hpp"
#include "runtime/decomposition/subproblem/primal.hpp"

namespace bmc {

class PathSubproblem : public Subproblem {
 public:
  static bool suits(const Block& block);

  PathSubproblem(const Block& block, PathNetworks& networks, const Settings& settings, const Stop& stop);
  void solve(const Block& block, const Query& query, BlockAnswer& answer) override;
  [[nodiscard]] bool serves_other_sides() const override { return false; }

 private:
  /// False unless the cut reproduces the value.
  bool make_cut(const Block& block, const Query& query, const PathNetwork::Labels& labels, BlockAnswer& answer) const;

  double sign_;  ///< The labels are sign * x.
  std::shared_ptr<PathNetwork> network_;
  std::vector<Term> costs_;  ///< Those that are not zero.
  /// Takes whatever is not optimal.
  PrimalSubproblem general_;
};

}  // namespace bmc

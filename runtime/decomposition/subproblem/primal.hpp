// The primal subproblem. Its duals give the optimality cut; where it is infeasible, those of the feasibility problem
// give the feasibility cut.
#pragma once

#include <memory>
#include <optional>

#include "runtime/decomposition/subproblem/block_lp.hpp"
#include "runtime/decomposition/subproblem/subproblem.hpp"

namespace bmc {

class PrimalSubproblem : public Subproblem {
 public:
  PrimalSubproblem(const Settings& settings, const Stop& stop) : settings_(settings), stop_(stop) {}

  void solve(const Block& block, const Query& query, BlockAnswer& answer) override;
  [[nodiscard]] Basis basis() const override;
  void set_basis(const Basis& basis) override;

 private:
  /// Leaves the feasibility cut in `answer` and returns true, or else leaves levels that count as feasible.
  bool prove_infeasible(const Block& block, const Query& query, BlockAnswer& answer);
  BlockLp& problem(std::unique_ptr<BlockLp>& slot, const Block& block, BlockLp::Slack slack);

  const Settings& settings_;
  const Stop& stop_;
  Basis start_;
  int known_rows_ = 0;  ///< A stage's block gains the cuts of the next.
  std::optional<Lifting> lifting_;
  std::unique_ptr<BlockLp> optimality_;
  std::unique_ptr<BlockLp> linking_slack_;
  std::unique_ptr<BlockLp> all_slack_;
};

}  // namespace bmc

#include "runtime/decomposition/subproblem/primal.hpp"

#include <utility>

namespace bmc {

BlockLp& PrimalSubproblem::problem(std::unique_ptr<BlockLp>& slot, const Block& block, BlockLp::Slack slack) {
  if (slot) return *slot;
  const BlockLp::Form form{slack, settings_.infeasibility != Infeasibility::sum, settings_.variable_bounds};
  slot = std::make_unique<BlockLp>(block, form, stop_);
  constexpr int rows_worth_a_start = 500;
  if (slack != BlockLp::Slack::none && optimality_ && block.row_count() >= rows_worth_a_start)
    slot->start_from(*optimality_);
  return *slot;
}

void PrimalSubproblem::solve(const Block& block, const Query& query, BlockAnswer& answer) {
  if (std::exchange(known_rows_, block.row_count()) < block.row_count() && optimality_) {
    optimality_->take_new_rows(block);
    linking_slack_.reset();
    all_slack_.reset();
  }
  if (settings_.feasibility_only) {
    if (!prove_infeasible(block, query, answer)) accept_as_feasible(block, query, answer);
    return;
  }
  BlockLp& primal = problem(optimality_, block, BlockLp::Slack::none);
  if (!start_.columns.empty()) primal.lp().set_basis(std::exchange(start_, {}));
  if (settings_.strengthen && settings_.variable_bounds && !lifting_) lifting_.emplace(*query.master, block);
  if (!primal.load(block, query, answer.multipliers)) {
    derive_feasibility_cut(block, query, answer);
    return;
  }
  LpStatus status = primal.lp().solve();
  if (status == LpStatus::infeasible) {
    if (settings_.infeasibility == Infeasibility::ray) {
      primal.read_proof(block, answer);
      if (derive_feasibility_cut(block, query, answer) == Violation::clear) return;
    }
    if (prove_infeasible(block, query, answer)) return;
    primal.admit(block, answer.levels);
    status = primal.lp().solve();
  }
  for (const bool is_last_try : {false, true}) {
    if (status == LpStatus::unbounded) {
      answer.verdict = BlockAnswer::Verdict::unbounded;
      return;
    }
    if (status == LpStatus::optimal) {
      primal.read(block, query, answer, lifting_ && !is_last_try ? &*lifting_ : nullptr);
      if (derive_optimality_cut(block, query, answer) >= (is_last_try ? Fit::loose : Fit::tight)) return;
    }
    if (!is_last_try) status = primal.lp().solve(Demand::precise);
  }
  throw NumericalTrouble("its duals give no valid optimality cut");
}

bool PrimalSubproblem::prove_infeasible(const Block& block, const Query& query, BlockAnswer& answer) {
  // Slack on the linking rows cannot mend a conflict among the others; slack on all rows always can.
  for (const BlockLp::Slack slack : {BlockLp::Slack::linking_rows, BlockLp::Slack::all_rows}) {
    if (slack == BlockLp::Slack::linking_rows && settings_.normalization == Normalization::all) continue;
    BlockLp& elastic = problem(slack == BlockLp::Slack::all_rows ? all_slack_ : linking_slack_, block, slack);
    if (!elastic.load(block, query, answer.multipliers)) {
      derive_feasibility_cut(block, query, answer);
      return true;
    }
    for (const Demand demand : {Demand::solution, Demand::precise}) {
      if (elastic.lp().solve(demand) != LpStatus::optimal) break;
      elastic.read(block, query, answer);
      const Violation violation = derive_feasibility_cut(block, query, answer);
      if (violation != Violation::clear && meets_rows(block, query, answer.levels)) return false;
      if (violation >= Violation::slight) return true;
      if (demand != Demand::precise) continue;
      // The violation is too small for a cut to show, so the rows that are large enough to hide it must take it.
      elastic.lend_rounding(block, query);
      if (elastic.lp().solve(demand) != LpStatus::optimal) break;
      elastic.read(block, query, answer);
      if (meets_rows(block, query, answer.levels, tolerance.borrowed)) return false;
    }
  }
  throw NumericalTrouble("it seems infeasible, but no feasibility cut proves it");
}

Basis PrimalSubproblem::basis() const { return optimality_ ? optimality_->lp().basis() : Basis{}; }

void PrimalSubproblem::set_basis(const Basis& basis) { start_ = basis; }

}  // namespace bmc

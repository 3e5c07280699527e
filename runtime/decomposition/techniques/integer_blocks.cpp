#include "runtime/decomposition/techniques/integer_blocks.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "runtime/numerics/points.hpp"

namespace bmc {
namespace {

bool deserves_solve(const Run& run, const Proposal& proposal, const Evaluation& evaluation) {
  std::map<int, double> heights;  // Of each group's best cut.
  for (const Cut& cut : evaluation.cuts) {
    double& height = heights.try_emplace(cut.source, -infinity).first->second;
    height = std::max(height, cut.at(proposal.levels));
  }
  Sum least{objective_at(run.parts().master, proposal.levels)};
  bool is_excluded = false;
  for (const auto& [group, height] : heights) least.add(height);
  if (!proposal.estimates.empty()) {
    constexpr double clearly = 100 * tolerance.caution;
    double excess = 0;
    for (const auto& [group, height] : heights) excess += std::max(0.0, height - proposal.estimates[group]);
    is_excluded = excess > clearly * (1 + least.size);
  }
  const bool can_be_best = std::isinf(run.upper()) || exceeds(run.upper(), least.value);
  // An enumerated master proposes no point twice, so it cannot wait.
  const bool comes_again = run.settings().mode != Mode::enumerate && proposal.origin == Origin::master;
  return can_be_best && !(is_excluded && comes_again) && run.is_master_solution(proposal.levels);
}

}  // namespace

void IntegerBlocks::after_evaluation(Run& run, const Proposal& proposal, const Query& query, Evaluation& evaluation) {
  for (const Stage stage : {Stage::rough, Stage::exact}) {
    if (query.is_ray || std::isinf(evaluation.recourse) || !deserves_solve(run, proposal, evaluation)) return;
    const bool is_due = stage == Stage::rough ? roughly_solved_.insert(proposal.levels).second
                                              : proposal.origin == Origin::master && !proposal.can_wait;
    if (!is_due) continue;
    run.generator().refine(query, stage, evaluation);
    run.observer().on_evaluation(query, run.generator().answers());
    run.offer_incumbent(proposal.levels, evaluation.recourse);
  }
}

}  // namespace bmc

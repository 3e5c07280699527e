#include "runtime/decomposition/techniques/integer_blocks.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "runtime/numerics/points.hpp"

namespace bmc {
namespace {

bool deserves_solve(const Run& run, const Proposal& proposal, const Evaluation& evaluation) {
  const Sum proved = evaluation.proved_at(proposal.levels);
  const double least = objective_at(run.parts().master, proposal.levels) + proved.value;
  const bool can_be_best = std::isinf(run.upper()) || exceeds(run.upper(), least);
  constexpr double clearly = 100 * tolerance.caution;
  std::vector<double> excesses(proposal.estimates.size());
  for (const Cut& cut : evaluation.cuts) {
    if (!excesses.empty())
      excesses[cut.source] = std::max(excesses[cut.source], cut.at(proposal.levels) - proposal.estimates[cut.source]);
  }
  const bool is_excluded = std::accumulate(excesses.begin(), excesses.end(), 0.0) > clearly * (1 + proved.size);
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
    run.offer_incumbent(proposal, evaluation);
  }
}

}  // namespace bmc

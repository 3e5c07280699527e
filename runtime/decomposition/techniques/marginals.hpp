// The duals of the whole LP, with the integers fixed, from those of the blocks.
//
// If every master column is integer, the blocks' duals at the incumbent are the whole LP's. A continuous one sits at a
// kink of the recourse, where no single cut's duals will do. The master's LP then weighs the cuts that meet there, and
// the same weights on their multipliers give the duals, as in Dantzig and Wolfe's method.
#pragma once

#include <cstddef>
#include <deque>
#include <vector>

#include "runtime/decomposition/loop/run.hpp"

namespace bmc {

/// For a master whose columns are all integer. `answers` are the incumbent's. Empty if they cannot be had.
std::vector<double> duals_of_blocks(Run& run, std::span<const BlockAnswer> answers);

/// Keeps each cut with its multipliers. It only watches, and so changes nothing in the run.
class CutLedger : public Technique {
 public:
  static bool is_needed(const Decomposition& parts, const Settings& settings);

  void after_evaluation(Run& run, const Proposal& proposal, const Query& query, Evaluation& evaluation) override;

  /// After the run. It solves the blocks at a few more points if the cuts do not yet prove the optimum. Empty if they
  /// still fall short of the gap.
  std::vector<double> duals(Run& run);

 private:
  struct Entry {
    Cut cut;
    std::vector<Term> multipliers;  ///< By row of the whole problem.
  };

  void record(Run& run, const Evaluation& evaluation);

  std::deque<Entry> entries_;
  std::size_t terms_ = 0;
};

}  // namespace bmc

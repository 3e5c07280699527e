// When blocks with integer columns are solved.
//
// They are dear, so only at a point that could be the best, and that the relaxation's cuts no longer exclude (Angulo,
// Ahmed and Dey, 2016): roughly the first time that it comes up, and exactly if the master cannot do without its cost.
#pragma once

#include <set>
#include <vector>

#include "runtime/decomposition/loop/run.hpp"

namespace bmc {

class IntegerBlocks : public Technique {
 public:
  void after_evaluation(Run& run, const Proposal& proposal, const Query& query, Evaluation& evaluation) override;

 private:
  std::set<std::vector<double>> roughly_solved_;
};

}  // namespace bmc

// Combinatorial Benders cuts (Codato and Fischetti, 2006).
//
// A feasibility cut at a binary point p names the binaries whose flip would bring its rows nearer to holding. One of
// them must flip:  sum |y_j - p_j| >= 1.  That has no big M in it. The weakest are left out, for as long as all of
// those together could not mend the violation.
#pragma once

#include "runtime/decomposition/loop/run.hpp"

namespace bmc {

class CombinatorialCuts : public Technique {
 public:
  /// Replaces each feasibility cut whose columns are all binary, or fixed.
  void after_evaluation(Run& run, const Proposal& proposal, const Query& query, Evaluation& evaluation) override;
};

}  // namespace bmc

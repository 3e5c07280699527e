// Pareto-optimal cuts (Magnanti and Wong, 1981): of all the cuts that are tight at a point, the one that is highest at
// the core point.
//
// The blocks are solved again a small step from the point towards the core. For a step that is small enough, the duals
// there are optimal at the point too, and among those the best for the core. A cut is taken only if it is still tight.
#pragma once

#include "runtime/decomposition/loop/run.hpp"
#include "runtime/decomposition/techniques/core_point.hpp"

namespace bmc {

class ParetoCuts : public Technique {
 public:
  explicit ParetoCuts(const Decomposition& parts) : core_(parts) {}

  /// Replaces the optimality cuts, and moves the core halfway to the point.
  void after_evaluation(Run& run, const Proposal& proposal, const Query& query, Evaluation& evaluation) override;

 private:
  CorePoint core_;
};

}  // namespace bmc

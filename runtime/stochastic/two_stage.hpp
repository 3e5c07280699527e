// A tree of two stages as a decomposition, with one block for each scenario.
//
// With risk, the master gets the threshold eta at the cost w, and each block an excess u >= c'x - eta at the cost
// w / tail, beside 1 - w times its own (Rockafellar and Uryasev, 2000). So every Benders mode can take it.
#pragma once

#include "compiler/solve_request.hpp"
#include "runtime/stochastic/policy.hpp"

namespace bmc {

struct TwoStage {
  Sense sense = Sense::minimize;
  Decomposition parts;  ///< A minimisation, whatever the sense.
};

TwoStage two_stage(const ScenarioTree& tree, Sense sense, const Risk& risk);

/// `levels` are those of its deterministic equivalent.
Policy two_stage_policy(const ScenarioTree& tree, const Risk& risk, std::span<const double> levels);

/// The whole problem in its own sense, with each scenario declared as a subproblem.
SolveRequest deterministic_equivalent(const std::string& name, const TwoStage& program);

}  // namespace bmc

// A two-stage program with one block for each scenario. Scenarios share whatever of the core they leave unchanged.
#pragma once

#include <optional>

#include "compiler/solve_request.hpp"
#include "runtime/decomposition/decomposition.hpp"
#include "runtime/formats/smps/stoch_file.hpp"

namespace bmc {

struct TwoStage {
  Sense sense = Sense::minimize;
  Decomposition parts;  ///< A minimisation, whatever the sense.
};

/// Lists every scenario, or draws a sample. Throws ModelError if there are too many for `memory` bytes.
TwoStage expand_scenarios(const MatrixModel& core, const Stages& stages, const Distribution& distribution,
                          std::optional<Sample> sample, double memory);

/// The whole problem in its own sense, with each scenario declared as a subproblem.
SolveRequest deterministic_equivalent(const TwoStage& program);

}  // namespace bmc

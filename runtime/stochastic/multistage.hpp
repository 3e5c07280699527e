// The door to `nested` and `sddp`.
#pragma once

#include <optional>

#include "runtime/decomposition/benders.hpp"
#include "runtime/stochastic/mean_interval.hpp"
#include "runtime/stochastic/policy.hpp"

namespace bmc {

/// It has a policy if its objective is finite. In `sddp` that objective is the bound.
struct StagedOutcome : Outcome {
  Policy policy;
  std::vector<CostCurve> curves;
  std::optional<MeanInterval> simulation;
};

/// The first integer column after the first stage, by the core's index.
std::optional<int> later_integer(const ScenarioTree& tree);

/// `settings.mode` is `nested` or `sddp`, and the tree has no such integer. `sense` is that of the table.
StagedOutcome solve_by_passes(const ScenarioTree& tree, const Settings& settings, bool warms_up, Sense sense,
                              const Stop& stop, Observer& observer);

}  // namespace bmc

// A solved scenario tree for the report: its first nodes, its cost-to-go curves, and how levels spread at each stage.
#pragma once

#include <string>

#include "runtime/stochastic/policy.hpp"

namespace bmc::html {

/// With `is_simulated`, the policy is a list of paths.
std::string policy_json(const SolvedTree& tree, bool is_simulated);

}  // namespace bmc::html

// Single scenarios of a tree, as problems of their own: for the values of information and of the stochastic solution.
#pragma once

#include <functional>

#include "runtime/stochastic/policy.hpp"

namespace bmc {

/// The worth of deciding with each scenario known from the start. `optimum` solves one.
double wait_and_see(const ScenarioTree& tree, const Risk& risk, const std::function<double(const Problem&)>& optimum);

/// One scenario, with every number at its mean. Its columns are those of each stage in turn.
Problem mean_problem(const ScenarioTree& tree);

/// With all that is decided before the first uncertain stage fixed at the first of these levels, given stage by stage.
ScenarioTree with_start_fixed(ScenarioTree tree, std::span<const double> levels);

}  // namespace bmc

// What else can be said of a solved tree: the worth of knowing more or less, how far a sample can be trusted, and
// prices.
#pragma once

#include "runtime/driver/tree_solve.hpp"

namespace bmc {

/// The expected value of perfect information. `optimum` is the tree's, as a minimisation. NaN if it cannot be had.
double value_of_information(const TreeSolver& solver, const ScenarioTree& tree, double optimum, Observer& observer);

/// The value of the stochastic solution: infinite if the plan for the mean fails in some scenario.
double value_of_solution(const TreeSolver& solver, const ScenarioTree& tree, double optimum, Observer& observer);

/// The multiple replications procedure of Mak, Morton and Wood (1999), for a first decision that came from a sample.
/// `grow` draws a tree. None if a limit strikes first.
std::optional<Confidence> confidence_in(const TreeSolver& solver, std::span<const double> first,
                                        const std::function<ScenarioTree(Sample)>& grow);

/// The marginals of the core's rows and columns, each summed over its scenarios, with the first stage's integers fixed.
/// They are in the model's own sense, and empty if they cannot be had.
Solution marginals_of(const TreeSolver& solver, ScenarioTree tree, std::span<const double> first, Observer& observer);

}  // namespace bmc

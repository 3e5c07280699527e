#include "runtime/driver/measures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "runtime/driver/verdict.hpp"
#include "runtime/stochastic/multistage.hpp"
#include "runtime/stochastic/single_scenarios.hpp"

namespace bmc {
namespace {

constexpr double most_foreseen_scenarios = 100'000;
constexpr int fresh_samples = 10;
constexpr std::int64_t least_fresh_sample = 100;

Outcome solve_alone(const TreeSolver& solver, const Problem& problem) {
  return solve_whole(problem, {.gap = solver.settings.gap, .solver = solver.settings.solver}, solver.stop);
}

/// `high` is no less than `low`, but for the gaps of their solves.
double excess(double high, double low) {
  return std::isnan(high - low) ? na_value : bounds_meet(low, high) ? 0 : std::max(0.0, high - low);
}

}  // namespace

double value_of_information(const TreeSolver& solver, const ScenarioTree& tree, double optimum, Observer& observer) {
  if (tree.extent().scenarios > most_foreseen_scenarios) {
    observer.on_note(fmt::format("`.evpi` is NA: it takes a solve for each scenario, and there are more than {:.0f}.",
                                 most_foreseen_scenarios));
    return na_value;
  }
  return excess(optimum, wait_and_see(tree, solver.settings.risk, [&](const Problem& scenario) {
                  if (solver.stop.reason()) return na_value;
                  const Outcome outcome = solve_alone(solver, scenario);
                  return outcome.status == Status::optimal     ? outcome.objective
                         : outcome.status == Status::unbounded ? -infinity
                                                               : na_value;
                }));
}

double value_of_solution(const TreeSolver& solver, const ScenarioTree& tree, double optimum, Observer& observer) {
  const Outcome for_the_mean = solve_alone(solver, mean_problem(tree));
  if (for_the_mean.status == Status::optimal)
    return excess(solver.bounds_of(with_start_fixed(tree, for_the_mean.levels)).second, optimum);
  observer.on_note("`.vss` is NA: with every number at its mean, no optimum was found.");
  return na_value;
}

std::optional<Confidence> confidence_in(const TreeSolver& solver, std::span<const double> first,
                                        const std::function<ScenarioTree(Sample)>& grow) {
  const std::int64_t used = solver.settings.sample;
  Confidence confidence{.sample = std::max(used / fresh_samples, std::min(used, least_fresh_sample))};
  std::vector<double> costs;
  std::vector<double> gaps;
  for (int k = 1; k <= fresh_samples; ++k) {
    const ScenarioTree fresh = grow({confidence.sample, solver.settings.seed, k});
    const double cost = costs.emplace_back(solver.bounds_of(with_start_fixed(fresh, first)).second);
    gaps.push_back(std::isinf(cost) ? infinity : excess(cost, solver.bounds_of(fresh).first));
    if (std::isnan(gaps.back())) return std::nullopt;
  }
  confidence.failures = static_cast<int>(std::ranges::count(costs, infinity));
  confidence.objective = interval_of(costs).times(solver.sign());
  confidence.gap = upper_limit(gaps);
  return confidence;
}

Solution marginals_of(const TreeSolver& solver, ScenarioTree tree, std::span<const double> first, Observer& observer) {
  if (later_integer(tree) || !is_small(tree)) {
    observer.on_note(later_integer(tree)
                         ? "There are no marginals, since a later stage has integer variables."
                         : "There are no marginals: they take the deterministic equivalent, which is too large.");
    return {};
  }
  for (int j = 0; j < tree.first.column_count(); ++j) {
    if (std::exchange(tree.first.kind[j], ColumnKind::continuous) == ColumnKind::integer)
      tree.first.lower[j] = tree.first.upper[j] = first[j];
  }
  const Equivalent whole(tree, solver.settings.risk);
  const Outcome outcome = solve_alone(solver, whole.problem);
  if (outcome.status != Status::optimal || std::ssize(outcome.duals) != whole.problem.row_count()) return {};
  Solution prices = whole.core_marginals(outcome.duals);
  for (std::vector<double>* list : {&prices.row_marginals, &prices.column_marginals}) {
    for (double& price : *list) price = (solver.sign() * price) + 0.0;
  }
  return prices;
}

}  // namespace bmc

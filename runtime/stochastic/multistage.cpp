#include "runtime/stochastic/multistage.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/stochastic/nested.hpp"
#include "runtime/stochastic/sddp.hpp"

namespace bmc {
namespace {

Status status_after(Ending ending, Mode mode) {
  if (ending == Ending::converged) return mode == Mode::sddp ? Status::converged : Status::optimal;
  return ending == Ending::master_infeasible ? Status::infeasible : Status::unbounded;
}

/// So that a limit does not cost the policy.
void simulate_after_limit(Passes& passes, const Stop& stop, Simulation& simulation) {
  constexpr double grace = 0.5;
  stop.grant_grace(grace);
  try {
    simulate_briefly(passes, simulation, grace);
  } catch (const Stopped&) {
    return;
  } catch (const NumericalTrouble&) {
    simulation.begin({});
  }
}

/// The status is `unbounded` for a program that has no finite optimum, whether or not it has a solution.
StagedOutcome attempt_passes(const ScenarioTree& tree, const Settings& settings, bool warms_up, CycleTally::View view,
                             const Stop& stop, Observer& observer) {
  Passes passes(tree, settings, stop, observer, view);
  Simulation simulation;
  StagedOutcome outcome;
  try {
    outcome.status =
        status_after(settings.mode == Mode::sddp ? sddp(passes, simulation) : nested(passes, warms_up), settings.mode);
  } catch (const Stopped& stopped) {
    outcome.status = stopped.status;
    if (settings.mode == Mode::sddp && std::isfinite(passes.bounds().lower()))
      simulate_after_limit(passes, stop, simulation);
  } catch (const NumericalTrouble& trouble) {
    outcome.status = Status::numerical_error;
    outcome.trouble = trouble.what();
  }
  if (passes.has_news()) passes.end_cycle();
  outcome.cycles = passes.cycles();
  outcome.nodes = passes.nodes();
  if (outcome.status == Status::unbounded) return outcome;
  outcome.bound = passes.bounds().lower();
  outcome.objective = passes.bounds().upper();
  outcome.policy = passes.take_incumbent();
  if (!simulation.empty() && outcome.status != Status::infeasible && outcome.status != Status::numerical_error) {
    outcome.objective = outcome.bound;
    outcome.policy = simulation.as_policy();
    outcome.simulation = simulation.cost();
  }
  if (std::isfinite(outcome.objective)) outcome.curves = passes.curves();
  return outcome;
}

ScenarioTree without_costs(ScenarioTree tree) {
  std::ranges::fill(tree.first.cost, 0);
  for (Fork& fork : tree.forks) {
    for (Block& block : fork.branches) {
      const auto costless = std::make_shared<Problem>(*block.recourse);
      std::ranges::fill(costless->cost, 0);
      block.recourse = costless;
    }
  }
  return tree;
}

}  // namespace

std::optional<int> later_integer(const ScenarioTree& tree) {
  for (const Fork& fork : tree.forks) {
    const Block& block = fork.branches.front();
    const auto integer = std::ranges::find(block.recourse->kind, ColumnKind::integer);
    if (integer != block.recourse->kind.end()) return block.columns[integer - block.recourse->kind.begin()];
  }
  return std::nullopt;
}

StagedOutcome solve_by_passes(const ScenarioTree& tree, const Settings& settings, bool warms_up, Sense sense,
                              const Stop& stop, Observer& observer) {
  StagedOutcome first = attempt_passes(tree, settings, warms_up, {.sense = sense}, stop, observer);
  if (first.status != Status::unbounded) return first;
  observer.on_note(
      "The objective can improve without end. Looking for any solution, to tell unbounded from infeasible.");
  const StagedOutcome second = attempt_passes(without_costs(tree), settings, warms_up,
                                              {.hides_bounds = true, .earlier_cycles = first.cycles}, stop, observer);
  const bool has_solution = second.status == Status::optimal || second.status == Status::converged;
  return {{.status = has_solution ? Status::unbounded : second.status,
           .bound = second.status == Status::infeasible ? infinity : -infinity,
           .cycles = second.cycles,
           .trouble = second.trouble}};
}

}  // namespace bmc

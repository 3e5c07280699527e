#include "runtime/stochastic/policy.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace bmc {
namespace {

Policy outline_of(const ScenarioTree& tree) {
  constexpr int most_forks = 100;
  constexpr std::size_t most_outcomes = 65;
  Policy outline{.first = {}};
  outline.first.cost = na_value;
  for (const Fork& fork : std::span(tree.forks).first(std::min<std::size_t>(tree.forks.size(), most_forks))) {
    std::vector<Decision>& turn = outline.turns.emplace_back(std::min(fork.branches.size(), most_outcomes));
    for (std::size_t k = 0; k < turn.size(); ++k) {
      turn[k].name = fork.branches[k].name;
      turn[k].probability = fork.branches[k].weight;
      turn[k].cost = na_value;
      if (fork.next[k] < most_forks) turn[k].next = fork.next[k];
    }
  }
  return outline;
}

}  // namespace

Decision::Decision(const Block& block, std::span<const double> all)
    : name(block.name),
      probability(block.weight),
      levels(all.begin(), all.begin() + block.column_count()),
      cost(std::inner_product(levels.begin(), levels.end(), block.recourse->cost.begin(), 0.0)) {}

double Policy::worth(const Risk& risk) const {
  std::vector<double> worths(turns.size());
  for (std::size_t k = turns.size(); k-- > 0;) {
    std::vector<double> costs;
    std::vector<double> probabilities;
    for (const Decision& decision : turns[k]) {
      costs.push_back(decision.cost + (decision.next == no_fork ? 0 : worths[decision.next]));
      probabilities.push_back(decision.probability);
    }
    worths[k] = risk.worth(costs, probabilities);
  }
  return first.cost + worths.front();
}

SolvedTree::SolvedTree(const StagedProgram& program, const ScenarioTree& tree, Policy decided,
                       std::vector<CostCurve> drawn)
    : policy(std::move(decided)),
      outline(outline_of(tree)),
      curves(std::move(drawn)),
      stages(tree.stages),
      names(tree.names),
      sign(program.core.sense == Sense::minimize ? 1 : -1),
      core_columns_(tree.core_columns),
      as_written_(program.as_written),
      leaves_(policy.turns.size()) {
  for (std::size_t k = leaves_.size(); k-- > 0;) {
    for (const Decision& decision : policy.turns[k])
      leaves_[k] += decision.next == no_fork ? 1 : leaves_[decision.next];
  }
}

std::vector<const Decision*> SolvedTree::path(std::int64_t index) const {
  std::vector<const Decision*> decisions{&policy.first};
  for (int turn = 0; turn != no_fork; turn = decisions.back()->next) {
    const Decision* decision = policy.turns[turn].data();
    if (decision->next == no_fork) decision += index;
    for (; decision->next != no_fork && index >= leaves_[decision->next]; ++decision) index -= leaves_[decision->next];
    decisions.push_back(decision);
  }
  return decisions;
}

Scenarios::Scenario SolvedTree::at(std::int64_t index) const {
  Scenario scenario{.probability = 1, .levels = std::vector<double>(core_columns_)};
  for (int stage = 0, turn = no_fork; const Decision* decision : path(index)) {
    if (turn != no_fork && policy.turns[turn].size() > 1)
      scenario.name += (scenario.name.empty() ? "" : ",") + decision->name;
    scenario.probability *= decision->probability;
    scenario.objective += sign * decision->cost;
    for (std::size_t j = 0; j < decision->levels.size(); ++j)
      scenario.levels[stages[stage].columns[j]] = decision->levels[j];
    turn = stage++ == 0 ? 0 : decision->next;
  }
  if (as_written_) scenario.levels = as_written_(scenario.levels, scenario.objective);
  return scenario;
}

std::vector<double> SolvedTree::means(double objective) const {
  if (!as_written_) return policy.first.levels;
  std::vector<double> levels(core_columns_);
  for (std::size_t j = 0; j < policy.first.levels.size(); ++j)
    levels[stages.front().columns[j]] = policy.first.levels[j];
  std::vector<std::pair<int, double>> reached(policy.turns.size(), {1, 0});  // Each turn's stage and probability.
  reached.front().second = 1;
  for (std::size_t k = 0; k < policy.turns.size(); ++k) {
    const auto [stage, probability] = reached[k];
    for (const Decision& decision : policy.turns[k]) {
      const double share = probability * decision.probability;
      for (std::size_t j = 0; j < decision.levels.size(); ++j)
        levels[stages[stage].columns[j]] += share * decision.levels[j];
      if (decision.next != no_fork) reached[decision.next] = {stage + 1, reached[decision.next].second + share};
    }
  }
  return as_written_(levels, objective);
}

}  // namespace bmc

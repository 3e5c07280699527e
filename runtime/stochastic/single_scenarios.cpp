#include "runtime/stochastic/single_scenarios.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "runtime/stochastic/equivalent.hpp"

namespace bmc {
namespace {

Problem path_problem(const ScenarioTree& tree, std::span<const Block* const> path) {
  Problem whole = tree.first;
  whole.names = nullptr;
  std::vector<int> state = next_columns(tree.stages.front(), {}, 0);
  for (std::size_t k = 0; k < path.size(); ++k)
    state = next_columns(tree.stages[k + 1], state, append_block(whole, *path[k], 1, state));
  return whole;
}

double foreseen_worth(const ScenarioTree& tree, int fork, std::vector<const Block*>& path, const Risk& risk,
                      const std::function<double(const Problem&)>& optimum) {
  if (fork == no_fork) return optimum(path_problem(tree, path));
  std::vector<double> costs;
  std::vector<double> probabilities;
  for (std::size_t k = 0; const Block& block : tree.forks[fork].branches) {
    path.push_back(&block);
    costs.push_back(block.weight > 0 ? foreseen_worth(tree, tree.forks[fork].next[k], path, risk, optimum) : 0);
    probabilities.push_back(block.weight);
    path.pop_back();
    ++k;
  }
  return std::ranges::any_of(costs, [](double cost) { return std::isnan(cost); }) ? na_value
                                                                                  : risk.worth(costs, probabilities);
}

using Share = std::pair<const Block*, double>;

/// Where all agree, it is that very number.
template <class Of>
std::vector<double> mean_of(std::span<const Share> shares, const Of& of) {
  std::vector<double> mean = of(*shares.front().first);
  for (std::size_t j = 0; j < mean.size(); ++j) {
    if (std::ranges::all_of(shares, [&](const Share& share) { return of(*share.first)[j] == mean[j]; })) continue;
    mean[j] = 0;
    for (const auto& [block, share] : shares) mean[j] += share * of(*block)[j];
  }
  return mean;
}

template <class Of>
SparseMatrix mean_matrix(std::span<const Share> shares, const Of& of) {
  const SparseMatrix& first = of(*shares.front().first);
  SparseMatrix mean;
  for (int row = 0; row < first.size(); ++row) {
    const bool is_certain = std::ranges::all_of(
        shares, [&](const Share& share) { return std::ranges::equal(of(*share.first)[row], first[row]); });
    std::map<int, double> sums;
    for (const auto& [block, share] : is_certain ? shares.first(1) : shares) {
      for (const auto& [column, value] : of(*block)[row]) sums[column] += (is_certain ? 1 : share) * value;
    }
    for (const auto& [column, value] : sums) {
      if (value != 0) mean.add(column, value);
    }
    mean.end_row();
  }
  return mean;
}

Block mean_block(std::vector<Share> shares) {
  double total = 0;
  for (const Share& share : shares) total += share.second;
  for (Share& share : shares) share.second /= total;
  using Values = const std::vector<double>&;
  Problem recourse{
      .cost = mean_of(shares, [](const Block& block) -> Values { return block.recourse->cost; }),
      .lower = mean_of(shares, [](const Block& block) -> Values { return block.recourse->lower; }),
      .upper = mean_of(shares, [](const Block& block) -> Values { return block.recourse->upper; }),
      .kind = shares.front().first->recourse->kind,
      .rows = mean_matrix(shares, [](const Block& block) -> const SparseMatrix& { return block.recourse->rows; })};
  return {.recourse = std::make_shared<const Problem>(std::move(recourse)),
          .technology = std::make_shared<const SparseMatrix>(
              mean_matrix(shares, [](const Block& block) -> const SparseMatrix& { return *block.technology; })),
          .row_lower = mean_of(shares, [](const Block& block) -> Values { return block.row_lower; }),
          .row_upper = mean_of(shares, [](const Block& block) -> Values { return block.row_upper; })};
}

void fix(Problem& problem, std::span<const double>& levels) {
  problem.lower.assign(levels.begin(), levels.begin() + problem.column_count());
  problem.upper = problem.lower;
  levels = levels.subspan(problem.column_count());
}

/// Rows hold at fixed levels but for rounding, which must not make them infeasible.
void free_sides(std::vector<double>& lower, std::vector<double>& upper) {
  std::ranges::fill(lower, -infinity);
  std::ranges::fill(upper, infinity);
}

}  // namespace

double wait_and_see(const ScenarioTree& tree, const Risk& risk, const std::function<double(const Problem&)>& optimum) {
  std::vector<const Block*> path;
  return foreseen_worth(tree, 0, path, risk, optimum);
}

Problem mean_problem(const ScenarioTree& tree) {
  std::vector<std::vector<Share>> shares(tree.stages.size());
  std::vector<double> reach(tree.forks.size());
  reach.front() = 1;
  for (std::size_t k = 0; k < tree.forks.size(); ++k) {
    for (std::size_t branch = 0; const Block& block : tree.forks[k].branches) {
      if (reach[k] * block.weight > 0) shares[tree.forks[k].stage].emplace_back(&block, reach[k] * block.weight);
      if (const int next = tree.forks[k].next[branch++]; next != no_fork) reach[next] += reach[k] * block.weight;
    }
  }
  std::vector<Block> means;
  std::vector<const Block*> path;
  means.reserve(shares.size());
  for (std::size_t stage = 1; stage < shares.size(); ++stage)
    path.push_back(&means.emplace_back(mean_block(std::move(shares[stage]))));
  return path_problem(tree, path);
}

ScenarioTree with_start_fixed(ScenarioTree tree, std::span<const double> levels) {
  fix(tree.first, levels);
  free_sides(tree.first.row_lower, tree.first.row_upper);
  for (int fork = 0; fork != no_fork && !levels.empty() && tree.forks[fork].branches.size() == 1;
       fork = tree.forks[fork].next.front()) {
    Block& block = tree.forks[fork].branches.front();
    const auto recourse = std::make_shared<Problem>(*block.recourse);
    fix(*recourse, levels);
    free_sides(block.row_lower, block.row_upper);
    block.recourse = recourse;
  }
  return tree;
}

}  // namespace bmc

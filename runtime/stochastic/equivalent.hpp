// The deterministic equivalent of a tree: a copy of each stage for each of its pasts.
//
// With risk, each node that has children gets a column R for their worth, by Rockafellar and Uryasev's formula:
//
//   R = (1 - w) sum_k p_k C_k + w (sum_k p_k eta + sum_k p_k u_k / tail),    u_k >= C_k - eta,    u_k >= 0,
//
// where C_k is a child's own cost plus its R.
#pragma once

#include "runtime/stochastic/policy.hpp"

namespace bmc {

/// Appends the block's columns and rows. `state` has the columns of `whole` that its technology reads. Returns its
/// first column.
int append_block(Problem& whole, const Block& block, double weight, std::span<const int> state);

/// The columns of `whole` that make the next stage's state.
std::vector<int> next_columns(const StageShape& shape, std::span<const int> state, int first);

class Equivalent {
 public:
  /// Keeps a reference to the tree.
  Equivalent(const ScenarioTree& tree, const Risk& risk);

  [[nodiscard]] Policy policy_at(std::span<const double> levels) const;

  /// From a dual for each row: those of the core's rows and columns, summed over their copies.
  [[nodiscard]] Solution core_marginals(std::span<const double> duals) const;

  Problem problem;  ///< A minimisation.

 private:
  struct Node {
    const Block* block = nullptr;
    int first_column = 0;
    int next = no_fork;  ///< Among `turns_`.
  };
  class NodeNames;

  /// Returns the turn's number, and the column of its worth if there is risk.
  std::pair<int, int> add_turn(int fork, std::span<const int> state, double probability, const std::string& past);
  int add_worth(const std::vector<Node>& turn, std::span<const int> later_worths, const std::string& past);

  const ScenarioTree& tree_;
  Risk risk_;
  std::shared_ptr<NodeNames> names_;
  std::vector<std::vector<Node>> turns_;
};

}  // namespace bmc

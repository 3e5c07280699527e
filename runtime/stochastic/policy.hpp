// What is decided at each node of a scenario tree, and how that reads for the model as written.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "runtime/decomposition/risk.hpp"
#include "runtime/stochastic/tree.hpp"

namespace bmc {

struct Decision {
  Decision() = default;
  /// `all` may go on beyond the block's columns.
  Decision(const Block& block, std::span<const double> all);

  std::string name;        ///< Of the outcome.
  double probability = 1;  ///< Given the past.
  std::vector<double> levels;
  double cost = 0;  ///< Of this stage alone.
  int next = no_fork;
};

struct Policy {
  Decision first;
  /// The decisions for each outcome after some past. They begin with stage 1, and each list follows those that lead to
  /// it.
  std::vector<std::vector<Decision>> turns;

  /// By the risk of each turn. Infinite if a decision's cost is.
  [[nodiscard]] double worth(const Risk& risk) const;
};

/// The worth of a stage and all after it, over a state of one column. Where the state is excluded, it is NaN.
struct CostCurve {
  int stage = 1;
  std::vector<std::pair<double, double>> points;
};

/// Its values are in the model's own sense.
class SolvedTree : public Scenarios {
 public:
  SolvedTree(const StagedProgram& program, const ScenarioTree& tree, Policy decided, std::vector<CostCurve> drawn);

  [[nodiscard]] std::int64_t count() const override { return leaves_.front(); }
  [[nodiscard]] Scenario at(std::int64_t index) const override;
  /// From the first stage to the last.
  [[nodiscard]] std::vector<const Decision*> path(std::int64_t index) const;
  /// The mean levels of the model as written; of a model that is its own core, those of the first stage.
  [[nodiscard]] std::vector<double> means(double objective) const;

  [[nodiscard]] bool is_own_core() const { return !as_written_; }

  const Policy policy;
  /// The first forks of the tree, with the names and probabilities of their first outcomes alone.
  const Policy outline;
  const std::vector<CostCurve> curves;
  const std::vector<StageShape> stages;
  const std::shared_ptr<const Names> names;  ///< Of the core.
  const double sign;                         ///< Of the policy's costs and the curves.

 private:
  int core_columns_;
  std::function<std::vector<double>(std::span<const double>, double)> as_written_;
  std::vector<std::int64_t> leaves_;  ///< After each turn.
};

}  // namespace bmc

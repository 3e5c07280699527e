// Solves a scenario tree in the mode that is asked for, or that suits it.
#pragma once

#include <optional>

#include "runtime/driver/solve.hpp"
#include "runtime/stochastic/equivalent.hpp"

namespace bmc {

/// Its result has no solution: that is the policy.
struct TreeResult {
  Result result;
  std::optional<Policy> policy;
  std::vector<CostCurve> curves;
};

/// Passes on all events but the result, and adds the tree's facts to the plan.
class UntilResult : public Reporters {
 public:
  UntilResult(Reporter& reporter, const ScenarioTree& tree);
  void on_plan(const Plan& plan) override;
  void on_result(const Problem& /*written*/, const Result& /*result*/) override {}

 private:
  TreeSizes sizes_;
};

struct TreeSolver {
  std::string model;
  Sense sense = Sense::minimize;
  /// Its flags begin with the file's options.
  Orders orders;
  Settings settings;
  Stop stop;

  /// Sends every event but the result. Throws ModelError if the mode does not suit the tree.
  [[nodiscard]] TreeResult solve(const ScenarioTree& tree, Reporter& reporter) const;
  /// The optimum as a minimisation, with none of the orders but the options. Its bounds are NaN unless it was proved.
  [[nodiscard]] std::pair<double, double> bounds_of(const ScenarioTree& tree) const;

  [[nodiscard]] bool takes_passes() const { return settings.mode == Mode::nested || settings.mode == Mode::sddp; }
  [[nodiscard]] double sign() const { return sense == Sense::minimize ? 1 : -1; }
  /// For a solve of the deterministic equivalent, in the time that is left.
  [[nodiscard]] Orders plain_orders() const;
};

/// Whether the deterministic equivalent is small enough to be built for a side question.
bool is_small(const ScenarioTree& tree);

}  // namespace bmc

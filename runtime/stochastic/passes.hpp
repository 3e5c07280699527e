// The steps that `nested` and `sddp` are written in.
//
// A pass goes forward through the stages, and solves each fork at the state that the stage before has left. Then it
// goes back, and solves them again with the cuts from below, to make the cuts for the stage above.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <random>
#include <vector>

#include "runtime/decomposition/loop/run.hpp"
#include "runtime/decomposition/master/linear_master.hpp"
#include "runtime/stochastic/cost_to_go.hpp"
#include "runtime/stochastic/policy.hpp"

namespace bmc {

class Passes {
 public:
  /// The stages after the first must have no integer column.
  Passes(const ScenarioTree& tree, const Settings& settings, const Stop& stop, Observer& observer,
         CycleTally::View view);

  /// Gives every theta its first cuts, from the last stage back. False if some stage has no finite optimum.
  bool bound_thetas();
  /// The optimum of the first stage with the cuts so far, which raises the lower bound. Rays are cut off on the way;
  /// one is returned only if the cost falls along it without end.
  const Proposal& propose();

  /// Through every outcome. Its policy becomes the incumbent, if that is feasible and the best. Returns the new cuts.
  int whole_pass();

  struct Path {
    /// Along it, by how much the cuts fall short of one stage's true worth, added up. Its mean over all paths is the
    /// distance from the bound to the policy's cost. Infinite if the path meets an infeasible outcome.
    double shortfall = 0;
    std::vector<Decision> decisions;                          ///< From stage 1.
    std::vector<std::pair<int, std::vector<double>>> visits;  ///< Each fork, with its state.
  };
  /// With risk, a path matters as much as the worst probabilities say. A rare one matters if it is infeasible.
  enum class Draw : std::uint8_t { by_probability, by_risk, evenly };
  /// Forward along one drawn scenario. It adds no cut.
  Path draw_path(Draw draw = Draw::by_probability);
  /// Returns the new cuts.
  int learn_from(const Path& path);

  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] const ScenarioTree& tree() const { return tree_; }
  [[nodiscard]] const Bounds& bounds() const { return bounds_; }
  [[nodiscard]] std::int64_t cycles() const { return tally_.cycles(); }
  [[nodiscard]] std::int64_t nodes() const { return tally_.nodes(); }
  /// The first stage's, as last proposed.
  [[nodiscard]] Decision first_decision() const;
  [[nodiscard]] Policy take_incumbent() { return std::move(incumbent_); }
  /// For the stages that have one fork, and one column in their state.
  [[nodiscard]] std::vector<CostCurve> curves() const;

  void end_cycle() { observer_.on_cycle(tally_.end_row(bounds_, stop_.seconds())); }
  [[nodiscard]] bool has_news() const { return tally_.has_news(bounds_); }
  /// Throws Stopped if the cycles are used up.
  void check_iteration_limit() const;

 private:
  [[nodiscard]] Query query_at(int fork, std::span<const double> state, bool is_ray) const;
  Evaluation look(int fork, const Query& query);
  /// Adds the evaluation's new cuts, and returns their number.
  int keep_cuts(int fork, const Query& query, const Evaluation& evaluation);
  int sweep(int fork, std::vector<double> state, bool is_ray, Policy& policy);
  bool bound_blocks(int fork);
  /// Of a fork that has just been solved.
  std::size_t draw_outcome(int fork, Draw draw);

  const ScenarioTree& tree_;
  const Settings& settings_;
  const Stop& stop_;
  Observer& observer_;
  std::vector<std::unique_ptr<CostToGo>> forks_;
  std::optional<LinearMaster> master_;
  std::size_t cuts_in_master_ = 0;
  std::optional<Proposal> proposal_;
  Bounds bounds_;
  CycleTally tally_;
  Policy incumbent_;
  std::mt19937_64 chance_;
};

}  // namespace bmc

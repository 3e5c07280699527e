// The steps that every mode is written in: evaluate a proposal, add its cuts, raise the bound, end a cycle.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "runtime/decomposition/evaluation/cut_generator.hpp"
#include "runtime/decomposition/loop/tally.hpp"
#include "runtime/decomposition/master/master.hpp"

namespace bmc {

/// How a mode ends, unless a limit or numerical trouble ends it by exception.
enum class Ending : std::uint8_t {
  converged,
  master_infeasible,
  /// Some direction lowers the cost without end, so the model is unbounded if it has any solution.
  no_finite_optimum,
};

class Run;

/// Something that has a say in each evaluation. The loop does not know what it is.
class Technique {
 public:
  virtual ~Technique() = default;
  /// Before the blocks are solved. True to spare them, for a point that is no solution.
  virtual bool rejects(Run& /*run*/, const Proposal& /*proposal*/, Evaluation& /*evaluation*/) { return false; }
  /// The blocks' answers at a point are true ones, with nothing relaxed. False if it must not be an incumbent.
  virtual bool accepts(Run& /*run*/, const Proposal& /*proposal*/, Evaluation& /*evaluation*/) { return true; }
  /// A Benders cut has gone into the master.
  virtual void on_cut(Run& /*run*/, const Cut& /*cut*/) {}
  /// The blocks have been solved at `query`. It may solve them again, change the cuts, and offer an incumbent.
  virtual void after_evaluation(Run& run, const Proposal& proposal, const Query& query, Evaluation& evaluation) = 0;
};

class Run {
 public:
  Run(Decomposition& parts, const Settings& settings, const Stop& stop, Observer& observer, CycleTally::View view,
      Workers* workers = nullptr);

  /// Techniques have their say in the order in which they were plugged in. Each must outlive the run's last evaluation.
  void plug_in(Technique& technique) { techniques_.push_back(&technique); }

  [[nodiscard]] const Decomposition& parts() const { return parts_; }
  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] const Stop& stop() const { return stop_; }
  [[nodiscard]] Observer& observer() const { return observer_; }
  [[nodiscard]] CutGenerator& generator() { return *generator_; }
  [[nodiscard]] bool has_workers() const { return workers_ != nullptr; }
  [[nodiscard]] const CycleTally& tally() const { return tally_; }

  /// Solves the blocks, and offers the point as an incumbent.
  /// With `may_skip` and the `batches` switch, it may stop at the first blocks that cut the proposal off.
  Evaluation evaluate(const Proposal& proposal, bool may_skip = false);
  /// Taken, with the blocks' latest answers, if no technique objects, it meets the master's rows and integrality, and
  /// it is the best.
  void offer_incumbent(const Proposal& proposal, Evaluation& evaluation);
  [[nodiscard]] bool is_master_solution(std::span<const double> levels) const;
  /// What the blocks said at the incumbent.
  std::span<const BlockAnswer> incumbent_answers();
  /// What they said last, with their levels, which other ranks send only on request.
  std::span<const BlockAnswer> full_answers();
  /// `change` may add and remove derived rows that leave each block's optimum at integral points as it is.
  void change_blocks(const std::function<void(std::span<Block>)>& change);
  /// Whether the evaluation shows that the cost can fall without end.
  [[nodiscard]] bool shows_no_finite_optimum(const Proposal& proposal, const Evaluation& evaluation) const;

  /// Adds the cuts that exclude the proposal, and returns how many there were.
  int add_violated_cuts(Master& master, const Proposal& proposal, const Evaluation& evaluation);
  void add_cut(Master& master, const Cut& cut);
  /// Those that were added before there was a solution.
  [[nodiscard]] const std::vector<Cut>& feasibility_cuts() const { return feasibility_cuts_; }

  void raise_lower(double bound) { bounds_.raise_lower(bound); }
  [[nodiscard]] double lower() const { return bounds_.lower(); }
  [[nodiscard]] double upper() const { return bounds_.upper(); }
  [[nodiscard]] const std::vector<double>& incumbent() const { return bounds_.incumbent(); }
  [[nodiscard]] bool converged() const { return settings_.gap.closed(lower(), upper()); }
  /// For when no cut can bring the bounds closer. Throws NumericalTrouble unless they differ by rounding alone.
  [[nodiscard]] Ending end_stalled() const;

  /// What has been counted outside the evaluations, which is the same on any number of ranks.
  [[nodiscard]] std::int64_t master_work() const { return stop_.work() - other_work_; }
  /// A fixed estimate for one evaluation.
  [[nodiscard]] std::int64_t evaluation_work() const { return 3 * static_cast<std::int64_t>(evaluation_work_); }
  void count_nodes(std::int64_t nodes) { tally_.count_nodes(nodes, lower()); }
  void count_own_cut(const OwnCutEvent& event);
  /// Reports a row of the table.
  void end_cycle() { observer_.on_cycle(tally_.end_row(bounds_, stop_.seconds())); }
  [[nodiscard]] bool has_news() const { return tally_.has_news(bounds_); }
  /// Throws Stopped if the cycles are used up.
  void check_iteration_limit() const;

 private:
  Evaluation solve_blocks(const Proposal& proposal, const Query& query, bool may_skip, int other_cuts);

  Decomposition& parts_;
  const Settings& settings_;
  const Stop& stop_;
  Observer& observer_;
  Workers* workers_;
  std::optional<CutGenerator> generator_;
  std::vector<BlockAnswer> incumbent_answers_;  ///< Empty while the solvers keep them.
  std::vector<Technique*> techniques_;
  Bounds bounds_;
  CycleTally tally_;
  std::size_t evaluation_work_;  ///< Beside its LPs, which take about twice as much again.

  std::int64_t other_work_ = stop_.work();
  std::vector<Cut> feasibility_cuts_;
};

}  // namespace bmc

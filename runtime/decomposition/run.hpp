// What every mode keeps while it runs: the bounds, the incumbent, and the count of cuts and time for the table.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <span>
#include <vector>

#include "runtime/decomposition/cuts/cut_generator.hpp"
#include "runtime/decomposition/master/master.hpp"
#include "runtime/decomposition/observer.hpp"
#include "runtime/decomposition/techniques/core_point.hpp"

namespace bmc {

/// How a mode ends, unless a limit or numerical trouble ends it by exception.
enum class Ending : std::uint8_t {
  converged,
  master_infeasible,
  /// Some direction lowers the cost without end, so the model is unbounded if it has any solution.
  no_finite_optimum,
};

class Run {
 public:
  /// Turns the core's bounds into those of the table.
  struct View {
    Sense sense = Sense::minimize;
    bool hides_bounds = false;
    std::int64_t earlier_cycles = 0;
  };

  Run(const Decomposition& parts, const Settings& settings, const Stop& stop, Observer& observer, View view,
      Workers* workers = nullptr);

  [[nodiscard]] const Decomposition& parts() const { return parts_; }
  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] const Stop& stop() const { return stop_; }
  [[nodiscard]] Observer& observer() const { return observer_; }
  [[nodiscard]] bool has_integer_blocks() const { return has_integer_blocks_; }

  /// Solves the blocks. A point that meets the master's rows and integrality becomes the incumbent if it is the best.
  /// With `may_skip` and the `batches` switch, it may stop at the first blocks that cut the proposal off.
  Evaluation evaluate(const Proposal& proposal, bool may_skip = false);
  /// Whether the evaluation shows that the cost can fall without end.
  [[nodiscard]] bool shows_no_finite_optimum(const Proposal& proposal, const Evaluation& evaluation) const;
  /// Adds the cuts that exclude the proposal, and returns how many there were.
  int add_violated_cuts(Master& master, const Proposal& proposal, const Evaluation& evaluation);

  void add_cut(Master& master, const Cut& cut);

  void raise_lower(double bound);
  void count_nodes(std::int64_t nodes) { cycle_.nodes += nodes; }
  [[nodiscard]] double lower() const { return std::min(lower_, upper_); }
  [[nodiscard]] double upper() const { return upper_; }
  [[nodiscard]] bool converged() const { return settings_.gap.closed(lower_, upper_); }
  /// For when no cut can bring the bounds closer. Throws NumericalTrouble unless they differ by rounding alone.
  [[nodiscard]] Ending end_stalled() const;

  /// Reports a row of the table.
  void end_cycle();
  /// Throws Stopped if the cycles are used up.
  void check_iteration_limit() const;
  /// Whether anything has happened that no row shows yet.
  [[nodiscard]] bool has_news() const;
  /// As in the last row.
  [[nodiscard]] std::pair<double, double> reported_bounds() const { return reported_; }
  [[nodiscard]] std::int64_t cycles() const { return cycle_.number; }
  [[nodiscard]] std::int64_t nodes() const { return cycle_.nodes; }

  [[nodiscard]] const std::vector<double>& incumbent() const { return incumbent_; }
  [[nodiscard]] std::span<const BlockAnswer> incumbent_answers() const { return generator_.solvers().kept(); }
  [[nodiscard]] std::string traffic() const { return generator_.solvers().traffic(); }
  [[nodiscard]] const std::vector<Cut>& feasibility_cuts() const { return feasibility_cuts_; }

 private:
  void solve_integer_blocks(const Proposal& proposal, const Query& query, Evaluation& evaluation);
  [[nodiscard]] bool deserves_integer_solve(const Proposal& proposal, const Evaluation& evaluation) const;
  void offer_incumbent(const std::vector<double>& levels, double recourse);

  const Decomposition& parts_;
  const Settings& settings_;
  const Stop& stop_;
  Observer& observer_;
  View view_;
  CutGenerator generator_;
  bool has_integer_blocks_;
  std::set<std::vector<double>> roughly_solved_;
  std::optional<CorePoint> core_;  ///< For Pareto-optimal cuts.
  double lower_ = -infinity;
  double upper_ = infinity;
  double upper_size_ = 0;  ///< Of the terms that add up to `upper_`.
  std::pair<double, double> reported_{-infinity, infinity};
  std::vector<double> incumbent_;
  std::vector<Cut> feasibility_cuts_;
  Cycle cycle_;
};

}  // namespace bmc

// Stochastic dual dynamic programming (Pereira and Pinto, 1991): passes along drawn scenarios, with cuts that all
// pasts of a fork share.
//
// The policy's cost is the bound plus the mean shortfall of a path (see Passes::Path). That shortfall is exact at each
// stage, and tends to zero, so its mean can be known far more closely than the cost itself. The run has converged once
// a simulation with the cuts held fixed puts it within the gap, with 95% confidence.
#pragma once

#include "runtime/stochastic/mean_interval.hpp"
#include "runtime/stochastic/passes.hpp"

namespace bmc {

/// Paths that are equally likely.
class Simulation {
 public:
  void begin(Decision first);
  void add(Passes::Path path);

  [[nodiscard]] bool empty() const { return costs_.empty(); }
  [[nodiscard]] MeanInterval cost() const { return interval_of(costs_); }
  /// The first paths, as far as there is room for their levels.
  [[nodiscard]] Policy as_policy() const;

 private:
  Decision first_;
  std::vector<std::vector<Decision>> paths_;
  std::vector<double> costs_;
  std::size_t levels_ = 0;
};

/// Leaves the last simulation in `simulation`, also when it throws.
Ending sddp(Passes& passes, Simulation& simulation);

/// For a run that a limit has ended. It has no paths if one is infeasible.
void simulate_briefly(Passes& passes, Simulation& simulation, double seconds);

}  // namespace bmc

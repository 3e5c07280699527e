#include "runtime/stochastic/sddp.hpp"

#include <cmath>
#include <utility>

namespace bmc {
namespace {

constexpr int paths_in_a_test = 1000;
constexpr std::size_t most_kept_levels = 20'000'000;
/// A test is tried after this many paths in a row that are within the gap on average.
constexpr int paths_before_a_test = 10;

double allowance_of(const Passes& passes) {
  const double bound = passes.bounds().lower();
  return passes.settings().gap.allowance(bound) + (tolerance.stall * std::abs(bound));
}

/// It ends as soon as it cannot pass any more, and then learns from its worst path.
bool passes_test(Passes& passes, Passes::Draw draw, Simulation& simulation) {
  simulation.begin(passes.first_decision());
  std::vector<double> shortfalls;
  Passes::Path worst;
  for (double total = 0; std::ssize(shortfalls) < paths_in_a_test && total <= paths_in_a_test * allowance_of(passes);) {
    Passes::Path path = passes.draw_path(draw);
    total += shortfalls.emplace_back(path.shortfall);
    if (path.shortfall > worst.shortfall) worst = path;
    if (std::isfinite(path.shortfall)) simulation.add(std::move(path));
  }
  if (std::ssize(shortfalls) == paths_in_a_test && upper_limit(shortfalls) <= allowance_of(passes)) return true;
  if (passes.learn_from(worst) == 0)
    throw NumericalTrouble("the passes have stalled: the gap is open, and no stage gives a new cut");
  return false;
}

bool survives_rare_paths(Passes& passes) {
  constexpr int paths = 200;
  for (int k = 0; k < paths; ++k) {
    const Passes::Path path = passes.draw_path(Passes::Draw::evenly);
    if (std::isinf(path.shortfall) && passes.learn_from(path) > 0) return false;
  }
  return true;
}

bool has_converged(Passes& passes, Simulation& simulation) {
  if (Simulation unused; passes.settings().risk.is_averse() && !passes_test(passes, Passes::Draw::by_risk, unused))
    return false;
  return survives_rare_paths(passes) && passes_test(passes, Passes::Draw::by_probability, simulation);
}

}  // namespace

void Simulation::begin(Decision first) {
  *this = {};
  first_ = std::move(first);
}

void Simulation::add(Passes::Path path) {
  double& cost = costs_.emplace_back(first_.cost);
  for (const Decision& decision : path.decisions) {
    cost += decision.cost;
    levels_ += decision.levels.size();
  }
  if (paths_.empty() || levels_ <= most_kept_levels) paths_.push_back(std::move(path.decisions));
}

Policy Simulation::as_policy() const {
  Policy policy{first_, {{}}};
  for (const std::vector<Decision>& path : paths_) {
    for (std::size_t stage = 0; stage < path.size(); ++stage) {
      Decision& decision = (stage == 0 ? policy.turns.front() : policy.turns.emplace_back()).emplace_back(path[stage]);
      decision.probability = stage == 0 ? 1 / static_cast<double>(paths_.size()) : 1;
      if (stage == 0) decision.name = std::to_string(policy.turns.front().size());
      if (stage + 1 < path.size()) decision.next = static_cast<int>(policy.turns.size());
    }
  }
  return policy;
}

Ending sddp(Passes& passes, Simulation& simulation) {
  if (!passes.bound_thetas()) return Ending::no_finite_optimum;
  std::int64_t next_row = 1;
  std::int64_t next_test = paths_before_a_test;
  double shortfall = 0;  // Of the paths since the last look at a test.
  for (std::int64_t paths = 1, counted = 1;; ++paths, ++counted) {
    const Proposal::Kind kind = passes.propose().kind;
    if (kind != Proposal::Kind::point)
      return kind == Proposal::Kind::ray ? Ending::no_finite_optimum : Ending::master_infeasible;
    passes.check_iteration_limit();
    const Passes::Path path = passes.draw_path(paths % 2 == 0 ? Passes::Draw::by_risk : Passes::Draw::by_probability);
    shortfall += path.shortfall;
    if (passes.learn_from(path) == 0 && std::isinf(path.shortfall))
      throw NumericalTrouble("a stage is infeasible, though the stage before meets its feasibility cut");
    if (passes.propose().kind != Proposal::Kind::point) continue;
    if (paths >= next_row) {
      passes.end_cycle();
      next_row = paths + 1 + (paths / 10);
    }
    if (paths < next_test) continue;
    const bool is_near =
        std::exchange(shortfall, 0) <= static_cast<double>(std::exchange(counted, 0)) * allowance_of(passes);
    if (is_near && has_converged(passes, simulation)) return Ending::converged;
    next_test = paths + paths_before_a_test + (paths / 4);
  }
}

void simulate_briefly(Passes& passes, Simulation& simulation, double seconds) {
  constexpr int paths = 200;
  if (passes.propose().kind != Proposal::Kind::point) return;
  simulation.begin(passes.first_decision());
  const Stopwatch watch;
  for (int k = 0; k < paths && watch.seconds() < seconds; ++k) {
    Passes::Path path = passes.draw_path();
    if (std::isinf(path.shortfall)) return simulation.begin({});
    simulation.add(std::move(path));
  }
}

}  // namespace bmc

#include "runtime/decomposition/techniques/lp_phase.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "runtime/decomposition/loop/unbounded_master.hpp"
#include "runtime/decomposition/techniques/in_out.hpp"
#include "runtime/decomposition/techniques/level.hpp"
#include "runtime/decomposition/techniques/sampled_start.hpp"
#include "runtime/numerics/feasibility.hpp"
#include "runtime/numerics/points.hpp"

namespace bmc {
namespace {

constexpr int slack_solves_before_unloading = 3;
/// Before an integer master, the relaxation is solved to this relative gap, or until its bound stalls so often.
constexpr double close_enough = 0.001;
constexpr int most_stalls = 5;
constexpr int most_level_steps_in_a_row = 10;
/// The share by which the optimum of a sample is first taken to miss the true one.
constexpr double hope_after_a_sample = 0.002;

enum class Progress : std::uint8_t {
  none,
  elsewhere,  ///< The master's optimum stands, but a point beside it gave cuts or a better solution.
  optimum_cut_off,
};

std::unique_ptr<Stabilizer> make_stabilizer(const Run& run, LinearMaster& master, double hope) {
  if (run.settings().stabilize == Stabilize::in_out) return std::make_unique<InOut>(run.parts());
  if (run.settings().stabilize == Stabilize::level) return std::make_unique<Level>(master, run.parts(), hope);
  return nullptr;
}

class LpPhase {
 public:
  LpPhase(Run& run, LinearMaster& master, Master* heir, double hope)
      : run_(run),
        master_(master),
        heir_(heir),
        stabilizer_(make_stabilizer(run, master, hope)),
        is_whole_problem_(!has_discrete_part(run.parts().master)) {
    if (std::isfinite(run.upper())) best_ = {run.incumbent(), run.upper()};
  }

  std::optional<Ending> solve() {
    Proposal optimum = master_.solve_relaxed();
    while (optimum.kind == Proposal::Kind::point) {
      run_.check_iteration_limit();
      const Progress progress = separate(optimum);
      master_.relaxation().unload_slack_cuts(slack_solves_before_unloading);
      const Proposal previous = std::exchange(optimum, master_.solve_relaxed());
      run_.raise_lower(optimum.bound);
      run_.end_cycle();
      if (run_.converged()) return Ending::converged;
      if (optimum.kind == Proposal::Kind::none) break;
      const bool is_stuck =
          progress == Progress::none || (progress == Progress::optimum_cut_off && optimum.repeats(previous));
      if (is_stuck || is_done(previous.bound, optimum.bound)) return std::nullopt;
    }
    return optimum.kind == Proposal::Kind::none ? std::optional(Ending::master_infeasible) : std::nullopt;
  }

 private:
  Progress separate(const Proposal& optimum) {
    if (std::optional<Proposal> point = stabilizer_ ? stabilizer_->separation_point(optimum, best_) : std::nullopt) {
      const Progress progress = cut_at(*point, optimum);
      // The level method converges on its own, and the optimum is far away, where the blocks take many pivots.
      // It only ever halves the gap, though, so near the end the optimum is tried too.
      const bool goes_on =
          progress == Progress::elsewhere && point->origin == Origin::level && !is_close(optimum.bound);
      level_steps_ = goes_on && level_steps_ < most_level_steps_in_a_row ? level_steps_ + 1 : 0;
      if (progress == Progress::optimum_cut_off || level_steps_ > 0) return progress;
    }
    return cut_at(optimum, optimum) == Progress::optimum_cut_off ? Progress::optimum_cut_off : Progress::none;
  }

  Progress cut_at(const Proposal& point, const Proposal& optimum) {
    const Evaluation evaluation = run_.evaluate(point, point.origin == Origin::master);
    const Problem& master = run_.parts().master;
    const double objective = objective_at(master, point.levels) + evaluation.recourse;
    Progress progress = Progress::none;
    if (objective < best_.objective && !violated_row(master, point.levels, tolerance.accepted)) {
      best_ = {point.levels, objective};
      progress = Progress::elsewhere;
    }
    for (const Cut& cut : evaluation.cuts) {
      const bool excludes = master_.excludes(cut, optimum);
      // A level point's cuts are needed even where they spare the optimum, or it would be proposed again.
      if (!excludes && (point.origin != Origin::level || !master_.excludes(cut, point))) continue;
      progress = std::max(progress, excludes ? Progress::optimum_cut_off : Progress::elsewhere);
      run_.add_cut(master_, cut);
      if (heir_ != nullptr) heir_->add(cut);
    }
    return progress;
  }

  static double allowance(double bound) { return std::max(close_enough * std::abs(bound), tolerance.finest_objective); }
  [[nodiscard]] bool is_close(double bound) const { return best_.objective - bound <= allowance(bound); }

  /// Before an integer master, the last digits of the relaxation's bound are not worth their cycles.
  bool is_done(double before, double after) {
    if (is_whole_problem_) return false;
    if (is_close(after)) return true;
    stalls_ = after - before <= allowance(after) / 100 ? stalls_ + 1 : 0;
    if (stalls_ < most_stalls) return false;
    stalls_ = 0;
    // Without an upper bound, feasibility cuts are at work; they often leave the bound where it is.
    return std::exchange(stabilizer_, nullptr) == nullptr &&
           (std::isfinite(best_.objective) || ++patience_ > most_stalls);
  }

  Run& run_;
  LinearMaster& master_;
  Master* heir_;
  std::unique_ptr<Stabilizer> stabilizer_;
  bool is_whole_problem_;
  RelaxedIncumbent best_;
  int level_steps_ = 0;
  int stalls_ = 0;
  int patience_ = 0;
};

}  // namespace

std::optional<Ending> lp_phase(Run& run, LinearMaster& master, const std::optional<Proposal>& start, Master* heir) {
  const bool may_sample = !start && run.settings().stabilize == Stabilize::level &&
                          !has_discrete_part(run.parts().master) && !run.parts().has_integer_blocks();
  const std::optional<Proposal> sampled = may_sample ? sampled_start(run) : std::nullopt;
  if (const std::optional<Ending> ending = bound_master(run, master, sampled ? sampled : start)) return ending;
  return LpPhase(run, master, heir, sampled ? hope_after_a_sample : infinity).solve();
}

}  // namespace bmc

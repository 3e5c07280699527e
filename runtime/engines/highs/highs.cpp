#include "runtime/engines/highs/highs.hpp"

#include <algorithm>
#include <functional>
#include <mutex>
#include <utility>

#include "runtime/engines/highs/instance.hpp"
#include "runtime/engines/library_search.hpp"
#include "runtime/numerics/conditioning.hpp"

namespace bmc {
namespace {

/// Keeps the desk up to date, and counts HiGHS's work: its pivots, and one more for each look at its limits.
class HighsWatcher {
 public:
  HighsWatcher(int columns, SearchDesk& desk, Errand::Turn turn)
      : columns_(columns), desk_(&desk), turn_(std::move(turn)) {}

  void operator()(const HighsEvent& event) {
    std::unique_lock lock(desk_->mutex);
    MipResult& claim = desk_->claim;
    if (event.occasion == HighsOccasion::better_point) {
      if (const auto* levels = event.item<double>("mip_solution")) claim.levels.assign(levels, levels + columns_);
    } else if (event.occasion == HighsOccasion::asks_for_point) {
      given_ = std::exchange(desk_->offered, {});
      if (!given_.empty()) event.give(given_);
    } else {
      claim.bound = *event.item<double>("mip_dual_bound");
      claim.nodes = *event.item<std::int64_t>("mip_node_count");
      lock.unlock();
      const std::int64_t pivots = *event.item<std::int64_t>("mip_total_lp_iterations");
      desk_->spend(1 + std::max<std::int64_t>(0, pivots - std::exchange(pivots_, pivots)), turn_);
      event.stop_if(turn_.is_called_off());
    }
  }

 private:
  int columns_;
  SearchDesk* desk_;
  Errand::Turn turn_;
  std::int64_t pivots_ = 0;
  std::vector<double> given_;
};

void search_by_highs(Effort effort, double time_limit, const Problem& problem, Gap gap, SearchDesk& desk,
                     const Errand::Turn& turn) {
  HighsInstance highs(problem, time_limit);
  highs.set("mip_rel_gap", gap.relative);
  highs.set("mip_abs_gap", gap.absolute);
  highs.switch_off("mip_heuristic_run_feasibility_jump");  // It can crash on columns without bounds.
  if (effort == Effort::plain || !highs_library().has_sound_presolve) highs.set("presolve", "off");
  if (effort == Effort::plain || conditioning_of(problem) != Conditioning::ordinary)
    highs.set("mip_feasibility_tolerance", working.narrow_mip_feasibility);
  std::unique_lock lock(desk.mutex);
  highs.set_incumbent(std::exchange(desk.offered, {}));
  lock.unlock();

  const HighsEnd end =
      highs.run({HighsOccasion::better_point, HighsOccasion::asks_for_point, HighsOccasion::limit_check},
                HighsWatcher(problem.column_count(), desk, turn));

  lock.lock();
  MipResult& claim = desk.claim;
  if (std::vector<double> levels = highs.solution().levels; !levels.empty()) claim.levels = std::move(levels);
  claim.nodes = std::max(claim.nodes, highs.nodes());
  if (end == HighsEnd::optimal) {
    claim.status = Status::optimal;
    claim.bound = highs.bound();
  } else if (end == HighsEnd::infeasible && claim.levels.empty()) {
    claim.status = Status::infeasible;
    claim.bound = infinity;
  } else if (end == HighsEnd::time_limit) {
    claim.status = Status::time_limit;
  } else {
    claim.status = Status::numerical_error;
    claim.bound = -infinity;
  }
}

Problem as_problem(const LpView& lp) {
  Problem problem;
  for (int j = 0; j < lp.column_count(); ++j) problem.add_column(lp.cost[j], lp.lower[j], lp.upper[j]);
  for (int i = 0; i < lp.row_count(); ++i) problem.add_row(lp.rows[i], lp.row_lower(i), lp.row_upper(i));
  return problem;
}

}  // namespace

std::unique_ptr<MipEngine> make_highs(const Problem& problem, Gap gap, Effort effort, const Stop& stop) {
  return make_library_search(problem, gap, stop, std::bind_front(search_by_highs, effort, stop.seconds_left()));
}

LpClaim solve_by_highs(const LpView& lp, const Units& /*units*/, const Basis* start, const Stop& stop) {
  // The presolve asks nobody whether to stop, so it runs where it can be left behind.
  const auto claim = std::make_shared<LpClaim>(LpClaim{.basis = start != nullptr ? *start : Basis{}});
  Errand([claim, problem = as_problem(lp), time_limit = stop.seconds_left()](const Errand::Turn& turn) {
    HighsInstance highs(problem, time_limit);
    highs.set("solver", "simplex");
    if (!claim->basis.columns.empty()) highs.set_basis(claim->basis);
    const HighsEnd end =
        highs.run({HighsOccasion::pivot}, [&](const HighsEvent& event) { event.stop_if(turn.is_called_off()); });
    *claim = {.solution = highs.solution(), .basis = highs.basis()};
    if (end == HighsEnd::optimal && !claim->solution.levels.empty()) claim->status = LpStatus::optimal;
  }).resume(stop);
  stop.check();
  return std::move(*claim);
}

}  // namespace bmc

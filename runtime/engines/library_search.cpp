#include "runtime/engines/library_search.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "runtime/numerics/conditioning.hpp"
#include "runtime/numerics/points.hpp"
#include "runtime/numerics/scaling.hpp"

namespace bmc {
namespace {

/// A library scales for itself; only rows and costs far enough from 1 to defeat its absolute tolerances are scaled
/// here.
Scaling mild_scaling(const Problem& problem) {
  Scaling scaling(problem, false);
  const auto keep_if_mild = [](double& factor) { factor = factor > 16 || factor < 1.0 / 4096 ? factor : 1; };
  std::ranges::for_each(scaling.row, keep_if_mild);
  keep_if_mild(scaling.cost);
  return scaling;
}

class LibrarySearch : public MipEngine {
 public:
  LibrarySearch(const Problem& problem, Gap gap, const Stop& stop, LibraryRun run)
      : problem_(problem), stop_(stop), origin_(far_origin(problem)) {
    const Scaling scaling = mild_scaling(problem);
    cost_scale_ = scaling.cost;
    const Problem near = seen_from(origin_, problem);
    Problem given = scaling.applied_to(near);
    given.offset = near.offset * cost_scale_;
    given.kind = problem.kind;
    given.sos = problem.sos;
    gap.absolute *= cost_scale_;
    errand_.emplace([given = std::move(given), gap, run = std::move(run), desk = desk_](Errand::Turn turn) {
      run(given, gap, *desk, std::move(turn));
    });
  }

  bool advance(std::int64_t pivots) override {
    // A run can pause only now and then, and sits out the turns that it has overdrawn.
    desk_->pivots_left += pivots;
    try {
      if (desk_->pivots_left <= 0) stop_.check();
      return stopped_ || (desk_->pivots_left > 0 && errand_->resume(stop_));
    } catch (const Stopped& stopped) {
      stopped_ = stopped.status;
    }
    return true;
  }

  void offer(std::span<const double> levels) override {
    const std::lock_guard lock(desk_->mutex);
    desk_->offered.assign(levels.begin(), levels.end());
    for (std::size_t j = 0; j < levels.size(); ++j) desk_->offered[j] -= origin_[j];
  }

  [[nodiscard]] MipResult result() const override {
    const std::lock_guard lock(desk_->mutex);
    MipResult claim = desk_->claim;
    claim.status = stopped_.value_or(claim.status);
    if (claim.levels.size() != origin_.size()) claim.levels.clear();
    for (std::size_t j = 0; j < claim.levels.size(); ++j) claim.levels[j] += origin_[j];
    claim.objective = claim.levels.empty() ? infinity : objective_at(problem_, claim.levels);
    claim.bound = std::min(claim.bound / cost_scale_, claim.objective);
    return claim;
  }

 private:
  const Problem& problem_;
  Stop stop_;
  std::vector<double> origin_;
  double cost_scale_ = 1;
  std::shared_ptr<SearchDesk> desk_ = std::make_shared<SearchDesk>();
  std::optional<Errand> errand_;
  std::optional<Status> stopped_;
};

}  // namespace

std::unique_ptr<MipEngine> make_library_search(const Problem& problem, Gap gap, const Stop& stop, LibraryRun run) {
  return std::make_unique<LibrarySearch>(problem, gap, stop, std::move(run));
}

}  // namespace bmc

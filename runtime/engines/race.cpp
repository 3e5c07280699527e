#include "runtime/engines/race.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "runtime/engines/coin/cbc.hpp"
#include "runtime/engines/polish.hpp"
#include "runtime/engines/search/divisibility.hpp"
#include "runtime/engines/search/own_search.hpp"
#include "runtime/numerics/conditioning.hpp"
#include "runtime/numerics/feasibility.hpp"
#include "runtime/numerics/points.hpp"

namespace bmc {
namespace {

/// Pivots times nonzeros: some hundredths of a second.
constexpr std::int64_t head_start_work = 2'000'000;
/// These take about as long.
constexpr std::int64_t rival_pivots_in_a_turn = 100;
constexpr std::int64_t own_pivots_in_a_turn = 600;
constexpr int favour = 4;  ///< For whichever has the better bound.
constexpr std::int64_t to_the_end = std::numeric_limits<std::int64_t>::max() / 2;

bool has_only_whole_costs(const Problem& problem) {
  for (int column = 0; column < problem.column_count(); ++column) {
    if (problem.cost[column] != 0 && problem.kind[column] != ColumnKind::integer) return false;
  }
  return true;
}

class Race {
 public:
  Race(const Problem& problem, const Lp& relaxed, const MipOrders& orders, const Stop& stop)
      : problem_(problem),
        relaxed_(relaxed),
        orders_(orders),
        gap_(orders.gap),
        stop_(stop),
        conditioning_(conditioning_of(problem)),
        step_(has_only_whole_costs(problem) ? objective_step(problem) : 0) {}

  MipResult run() {
    adopt(orders_.start);
    if (problem_.rows.nonzeros() <= most_nonzeros_for_a_race || conditioning_ == Conditioning::delicate) {
      own().offer(best_.levels);
      own().advance(head_start_work / static_cast<std::int64_t>(100 + problem_.rows.nonzeros()));
    }
    MipResult claim;
    if (!has_own_answer()) claim = take_turns(orders_.effort);
    // The cuts of a full run can call a problem infeasible wrongly.
    if (claim.status == Status::infeasible && orders_.effort == Effort::full) claim = take_turns(Effort::plain);
    if (has_own_answer() && !stop_.reason()) return own_->result();

    const bool holds = confirm(claim);
    if (const auto reason = stop_.reason(); reason && !holds) {
      claim.status = *reason;
      return own_ ? merged(own_->result(), claim) : claim;
    }
    if (holds && conditioning_ == Conditioning::big_m) {
      own().offer(claim.levels);
      own().advance((head_start_work / 100) + (10 * claim.nodes));
    }
    if (holds && !(own_ && contradicts(claim.bound, own_->result().objective))) return claim;
    own().offer(claim.levels);
    own().advance(to_the_end);
    MipResult result = own_->result();
    if (stop_.reason()) result.bound = std::min(std::max(result.bound, relaxed_.bound()), result.objective);
    return result;
  }

 private:
  OwnSearch& own() { return own_ ? *own_ : own_.emplace(problem_, gap_, stop_); }
  [[nodiscard]] bool has_own_answer() const { return own_ && own_->has_answer(); }

  MipResult take_turns(Effort effort) {
    const std::unique_ptr<MipEngine> rival = make_cbc(problem_, relaxed_.basis(), gap_, effort, stop_);
    rival->offer(best_.levels);
    while (!rival->advance(rival_pivots_in_a_turn)) {
      MipResult so_far = rival->result();
      if (exchange(so_far)) rival->offer(best_.levels);
      if (best_.objective < so_far.objective) {
        so_far.objective = best_.objective;
        so_far.levels = best_.levels;
      }
      if (step_ > 0 && !so_far.levels.empty()) {  // CBC does not round its bound for the sake of a gap.
        so_far.bound = so_far.objective -
                       (step_ * std::floor(((so_far.objective - so_far.bound) / step_) + (1000 * tolerance.caution)));
        so_far.status = Status::optimal;
        if (gap_.closed(so_far.bound, so_far.objective)) return so_far;
      }
      if (!own_) continue;
      own_->offer(so_far.levels);
      const bool leads = own_->bound() > so_far.bound || conditioning_ == Conditioning::delicate;
      own_->advance(leads ? own_pivots_in_a_turn * favour : own_pivots_in_a_turn / favour);
      if (own_->has_answer()) break;
    }
    return rival->result();
  }

  /// True if the point holds, and is the best so far.
  bool adopt(std::span<const double> levels) {
    if (std::ssize(levels) != problem_.column_count() || objective_at(problem_, levels) >= best_.objective)
      return false;
    std::vector<double> point = rounded(problem_, levels);
    const double objective = objective_at(problem_, point);
    if (objective >= best_.objective || find_violation(problem_, point)) return false;
    best_.objective = objective;
    best_.levels = std::move(point);
    return true;
  }

  /// Tells the caller what is new. True if the caller has a better point.
  bool exchange(const MipResult& so_far) {
    if (orders_.on_progress) {
      const double bound = conditioning_ == Conditioning::delicate ? relaxed_.bound() : so_far.bound;
      if (adopt(so_far.levels) || bound > best_.bound) {
        best_.bound = std::max(best_.bound, bound);
        best_.nodes = so_far.nodes;
        orders_.on_progress(best_);
      }
    }
    return orders_.fetch_point && adopt(orders_.fetch_point());
  }

  /// Leaves the claim a point that holds with its integers rounded exactly, or none, and a bound that may be believed.
  /// True if these settle the problem.
  bool confirm(MipResult& claim) const {
    if (!claim.levels.empty()) claim.levels = rounded(problem_, claim.levels);
    if (!claim.levels.empty() && find_violation(problem_, claim.levels, tolerance.solved)) {
      constexpr double grace = 0.5;  // Seconds past a limit, so that it does not cost the solution.
      std::optional<LpSolution> exact;
      try {
        exact = solve_with_discrete_fixed(problem_, claim.levels, stop_.reason() ? Stop(grace, nullptr) : stop_);
      } catch (const Stopped&) {
        exact.reset();
      }
      if (exact) claim.levels = std::move(exact->levels);
      if (find_violation(problem_, claim.levels)) claim.levels.clear();
    }
    claim.objective = claim.levels.empty() ? infinity : objective_at(problem_, claim.levels);
    if (best_.objective < claim.objective) {
      claim.objective = best_.objective;
      claim.levels = best_.levels;
    }
    if (conditioning_ == Conditioning::delicate || contradicts(claim.bound, claim.objective)) claim.bound = -infinity;
    claim.bound = std::min(std::max(claim.bound, relaxed_.bound()), claim.objective);
    if (claim.status == Status::infeasible) return claim.bound == infinity;
    return claim.status == Status::optimal && gap_.settled(claim.bound, claim.objective);
  }

  const Problem& problem_;
  const Lp& relaxed_;
  const MipOrders& orders_;
  Gap gap_;
  const Stop& stop_;
  Conditioning conditioning_;
  double step_;  ///< Between the costs of any two solutions; 0 if there is none.
  std::optional<OwnSearch> own_;
  MipResult best_{.status = Status::iteration_limit};
};

}  // namespace

MipResult race(const Problem& problem, const Lp& relaxed, const MipOrders& orders, const Stop& stop) {
  return Race(problem, relaxed, orders, stop).run();
}

MipResult merged(const MipResult& first, MipResult second) {
  if (first.objective < second.objective) {
    second.objective = first.objective;
    second.levels = first.levels;
  }
  second.bound = std::min(std::max(first.bound, second.bound), second.objective);
  second.nodes += first.nodes;
  return second;
}

}  // namespace bmc

#include "runtime/engines/race.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/engines/coin/cbc.hpp"
#include "runtime/engines/coin/presence.hpp"
#include "runtime/engines/highs/highs.hpp"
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
constexpr std::int64_t rival_pivots_in_a_turn = 100;

/// Our pivots in a turn, while our bound is the better one and while it is not. Some 600 take as long as CBC's turn.
struct OwnShare {
  std::int64_t leading;
  std::int64_t trailing;
};
constexpr OwnShare beside_cbc{2400, 150};
constexpr OwnShare beside_highs{200, 50};

bool has_only_whole_costs(const Problem& problem) {
  for (int column = 0; column < problem.column_count(); ++column) {
    if (problem.cost[column] != 0 && problem.kind[column] != ColumnKind::integer) return false;
  }
  return true;
}

bool is_small_enough_to_race(const Problem& problem) { return problem.rows.nonzeros() <= most_nonzeros_for_a_race; }

class Race {
 public:
  /// Without `relaxed`, the library must be HiGHS.
  Race(const Problem& problem, const Lp* relaxed, const MipOrders& orders, const Stop& stop)
      : problem_(problem),
        relaxed_(relaxed),
        orders_(orders),
        stop_(stop),
        conditioning_(conditioning_of(problem)),
        step_(has_only_whole_costs(problem) ? objective_step(problem) : 0),
        root_bound_(relaxed != nullptr ? relaxed->bound() : -infinity) {
    adopt(orders.start);
  }

  MipResult run() {
    if (is_small_enough_to_race(problem_) || is_delicate()) {
      own().offer(best_.levels);
      own().advance(head_start_work / static_cast<std::int64_t>(100 + problem_.rows.nonzeros()));
    }
    if (!has_coin() && !goes_to_highs(problem_, orders_)) return run_without_library();
    MipResult claim;
    bool holds = false;
    for (const Effort effort : {orders_.effort, Effort::plain}) {
      if (!has_own_answer()) claim = take_turns(effort);
      if (has_own_answer() && !stop_.reason()) return own_->result();
      holds = confirm(claim);
      if (effort == Effort::plain || stop_.reason() || !deserves_second_run(claim, holds)) break;
      adopt(claim.levels);
    }
    return conclude(std::move(claim), holds);
  }

  MipResult run_alone() {
    MipResult claim = take_turns(orders_.effort);
    const bool holds = confirm(claim) && claim.status == Status::optimal;
    if (holds || stop_.reason()) return conclude(std::move(claim), holds);
    claim.status = Status::numerical_error;
    return claim;
  }

 private:
  OwnSearch& own() { return own_ ? *own_ : own_.emplace(problem_, orders_.gap, stop_); }
  [[nodiscard]] bool has_own_answer() const { return own_ && own_->has_answer(); }
  [[nodiscard]] bool is_delicate() const { return conditioning_ == Conditioning::delicate; }

  /// Our tree begins anew, with the cuts and heuristics that it otherwise leaves to the library.
  MipResult run_without_library() {
    if (has_own_answer()) return own_->result();
    if (own_) adopt(own_->result().levels);
    own_.emplace(problem_, orders_.gap, stop_, std::vector<Inequality>{}, 1);
    return conclude(best_, false);
  }

  /// The cuts or the presolve of a full run can call a problem infeasible wrongly, and a plain run of HiGHS has the
  /// narrower tolerance.
  [[nodiscard]] bool deserves_second_run(const MipResult& claim, bool holds) const {
    return claim.status == Status::infeasible || (!holds && !is_delicate() && goes_to_highs(problem_, orders_));
  }

  MipResult take_turns(Effort effort) {
    const bool by_highs = goes_to_highs(problem_, orders_);
    const std::unique_ptr<MipEngine> rival = by_highs
                                                 ? make_highs(problem_, orders_.gap, effort, stop_)
                                                 : make_cbc(problem_, relaxed_->basis(), orders_.gap, effort, stop_);
    const OwnShare share = by_highs && !is_delicate() ? beside_highs : beside_cbc;
    if (own_) adopt(own_->result().levels);
    rival->offer(best_.levels);
    while (!rival->advance(rival_pivots_in_a_turn)) {
      MipResult so_far = rival->result();
      if (exchange(so_far)) rival->offer(best_.levels);
      if (closes_with_best(so_far) || closes_by_step(so_far)) return so_far;
      if (!own_) continue;
      own_->offer(best_.objective <= so_far.objective ? best_.levels : so_far.levels);
      own_->advance(own_->bound() > so_far.bound || is_delicate() ? share.leading : share.trailing);
      if (own_->has_answer()) break;
    }
    return rival->result();
  }

  /// A library takes up an offered point only now and then.
  bool closes_with_best(MipResult& claim) const {
    if (is_delicate() || best_.objective >= claim.objective || !orders_.gap.closed(claim.bound, best_.objective))
      return false;
    claim.status = Status::optimal;
    claim.objective = best_.objective;
    claim.levels = best_.levels;
    return true;
  }

  /// CBC does not round its bound for the sake of a gap.
  bool closes_by_step(MipResult& claim) const {
    if (step_ == 0 || claim.levels.empty()) return false;
    const double steps = std::floor(((claim.objective - claim.bound) / step_) + (1000 * tolerance.caution));
    claim.bound = claim.objective - (step_ * steps);
    claim.status = Status::optimal;
    return orders_.gap.closed(claim.bound, claim.objective);
  }

  /// True if the point holds, and is the best so far.
  bool adopt(std::span<const double> levels) {
    if (std::ssize(levels) != problem_.column_count()) return false;
    const double cost = objective_at(problem_, levels);
    if (!(cost < best_.objective) || cost == refused_) return false;
    std::vector<double> point = rounded(problem_, levels);
    const double objective = objective_at(problem_, point);
    if (objective >= best_.objective || find_violation(problem_, point)) {
      refused_ = cost;
      return false;
    }
    best_.objective = objective;
    best_.levels = std::move(point);
    return true;
  }

  /// Gathers the points of the library, our tree and the caller, and tells the caller what is new. True if the library
  /// lacks the best one.
  bool exchange(const MipResult& claim) {
    const double before = best_.objective;
    adopt(claim.levels);
    bool is_news = own_ && adopt(own_->result().levels);
    if (orders_.fetch_point) is_news = adopt(orders_.fetch_point()) || is_news;
    const double bound =
        std::max({root_bound_, own_ ? own_->bound() : -infinity, is_delicate() ? -infinity : claim.bound});
    if (orders_.on_progress && (best_.objective < before || std::min(bound, best_.objective) > best_.bound)) {
      best_.bound = std::min(std::max(best_.bound, bound), best_.objective);
      best_.nodes = claim.nodes;
      orders_.on_progress(best_);
    }
    return is_news;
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
    if (claim.levels.empty() ? !best_.levels.empty() : exceeds(claim.objective, best_.objective)) {
      claim.objective = best_.objective;
      claim.levels = best_.levels;
    }
    if (is_delicate() || contradicts(claim.bound, claim.objective)) claim.bound = -infinity;
    claim.bound = std::min(std::max(claim.bound, root_bound_), claim.objective);
    if (claim.status == Status::infeasible) return claim.bound == infinity;
    return claim.status == Status::optimal && orders_.gap.settled(claim.bound, claim.objective);
  }

  /// The library has had its say. Where that is not enough, our tree finishes.
  MipResult conclude(MipResult claim, bool holds) {
    if (const auto reason = stop_.reason(); reason && (!holds || claim.status == Status::infeasible)) {
      claim.status = *reason;
      if (claim.bound == infinity) claim.bound = root_bound_;
      return own_ ? merged(own_->result(), claim) : claim;
    }
    if (holds && conditioning_ == Conditioning::big_m) {
      own().offer(claim.levels);
      own().advance((head_start_work / 100) + (10 * claim.nodes));
    }
    if (holds && !(own_ && contradicts(claim.bound, own_->result().objective))) return claim;
    own().offer(claim.levels);
    while (!own_->advance(beside_cbc.leading)) {
      if (exchange({})) own_->offer(best_.levels);
    }
    MipResult result = own_->result();
    if (stop_.reason()) result.bound = std::min(std::max(result.bound, root_bound_), result.objective);
    return result;
  }

  const Problem& problem_;
  const Lp* relaxed_;
  const MipOrders& orders_;
  const Stop& stop_;
  Conditioning conditioning_;
  double step_;  ///< Between the costs of any two solutions; 0 if there is none.
  double root_bound_;
  std::optional<OwnSearch> own_;
  MipResult best_{.status = Status::iteration_limit};  ///< The best point that holds, and the last bound that was told.
  double refused_ = infinity;                          ///< The cost of the last point that did not hold.
};

}  // namespace

bool goes_to_highs(const Problem& problem, const MipOrders& orders) {
  if (orders.solver == Solver::cbc || !problem.sos.empty()) return false;
  const bool is_worth_its_start = orders.effort == Effort::full || !is_small_enough_to_race(problem);
  return (orders.solver == Solver::highs || is_worth_its_start) && has_highs();
}

MipResult race(const Problem& problem, const Lp& relaxed, const MipOrders& orders, const Stop& stop) {
  return Race(problem, &relaxed, orders, stop).run();
}

bool needs_no_race(const Problem& problem, const MipOrders& orders) {
  return orders.effort == Effort::full && !is_small_enough_to_race(problem) && has_discrete_part(problem) &&
         goes_to_highs(problem, orders) && conditioning_of(problem) != Conditioning::delicate;
}

MipResult search_alone(const Problem& problem, const MipOrders& orders, const Stop& stop) {
  return Race(problem, nullptr, orders, stop).run_alone();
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

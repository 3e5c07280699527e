#include "runtime/engines/contestant.hpp"

#include <algorithm>
#include <atomic>
#include <mutex>
#include <optional>
#include <utility>

#include "runtime/engines/coin/presence.hpp"
#include "runtime/engines/highs/library.hpp"
#include "runtime/engines/mip.hpp"
#include "runtime/engines/search/own_search.hpp"
#include "runtime/machine/threads.hpp"
#include "runtime/numerics/trouble.hpp"

namespace bmc {

/// What the two threads share. They take turns, except after a stop.
struct Contestant::Desk {
  std::vector<double> take_offer() {
    const std::lock_guard lock(mutex);
    return std::exchange(offered, {});
  }

  void publish(MipResult result, bool has_ended) {
    if (!has_ended) result.status = Status::iteration_limit;
    const std::lock_guard lock(mutex);
    standing = std::move(result);
  }

  /// Pauses the search whenever it has spent what it was allowed. `before_pause` brings the standing up to date.
  Stop metered(const Stop& stop, const Errand::Turn& turn, std::function<void()> before_pause) {
    return stop.with_meter(
        std::make_shared<Meter>([this, turn, before_pause = std::move(before_pause)](std::int64_t total) {
          spent = total;
          if (total >= allowed) {
            before_pause();
            Errand::Turn(turn).pause();
          }
          if (turn.is_called_off()) throw Stopped(Status::interrupted);
        }));
  }

  /// True once it has ended.
  bool advance_own_tree() {
    constexpr std::int64_t pivots_between_offers = 200;
    tree->offer(take_offer());
    if (!tree->advance(pivots_between_offers)) return false;
    MipResult result = tree->result();
    if (!tree->has_answer()) result.status = Status::numerical_error;
    publish(std::move(result), true);
    return true;
  }

  void search_by_own_tree(const Stop& stop, const Errand::Turn& turn) {
    const auto report = [this] { tree ? publish(tree->result(), false) : void(); };
    tree.emplace(task->problem, task->gap, metered(stop, turn, report), task->valid, task->threads);
    while (!advance_own_tree()) continue;
  }

  /// On the caller's thread.
  bool step_own_tree(const Stop& stop) {
    if (!tree) {
      const auto meter = std::make_shared<Meter>([this](std::int64_t total) { spent = total; });
      tree.emplace(task->problem, task->gap, stop.with_meter(meter), task->valid, 1);
    }
    do {
      if (advance_own_tree()) return true;
    } while (spent < allowed);
    publish(tree->result(), false);
    return false;
  }

  void search_by_library(const Stop& stop, const Errand::Turn& turn) {
    const Stop counted = metered(stop, turn, [] {});
    // A turn is a hundred of the library's pivots, with its cuts, heuristics and propagation around them.
    const double work_in_a_turn = 100 * (20'000 + (1.5 * static_cast<double>(task->problem.rows.nonzeros())));
    const MipOrders orders{.gap = task->gap,
                           .solver = task->solver,
                           .start = take_offer(),
                           .on_progress = [&](const MipResult& so_far) { publish(so_far, false); },
                           .fetch_point =
                               [&] {
                                 counted.count_work(work_in_a_turn);
                                 return take_offer();
                               }};
    publish(solve_mip(task->problem, orders, counted), true);
  }

  std::shared_ptr<const WholeTask> task;
  std::optional<OwnSearch> tree;
  std::mutex mutex;
  MipResult standing{.status = Status::iteration_limit};
  std::vector<double> offered;
  std::atomic<std::int64_t> allowed{0};
  std::atomic<std::int64_t> spent{0};
};

bool Contestant::can_be_library() { return may_start_threads() && (has_coin() || has_highs()); }

Contestant::Contestant(Kind kind, std::shared_ptr<const WholeTask> task, const Stop& stop)
    : desk_(std::make_shared<Desk>()), stop_(stop) {
  desk_->task = std::move(task);
  if (!may_start_threads()) return;
  errand_.emplace([kind, stop, desk = desk_](const Errand::Turn& turn) {
    try {
      kind == Kind::own_tree ? desk->search_by_own_tree(stop, turn) : desk->search_by_library(stop, turn);
    } catch (const NumericalTrouble&) {
      desk->publish({.status = Status::numerical_error}, true);
    }
    desk->tree.reset();
  });
}

bool Contestant::spend(std::int64_t work) {
  desk_->allowed = desk_->spent + work;
  const bool has_ended = errand_ ? errand_->resume(stop_) : desk_->step_own_tree(stop_);
  if (has_ended && standing().status != Status::optimal) stop_.check();
  return has_ended;
}

void Contestant::offer(std::vector<double> levels) {
  const std::lock_guard lock(desk_->mutex);
  desk_->offered = std::move(levels);
}

MipResult Contestant::standing() const {
  const std::lock_guard lock(desk_->mutex);
  return desk_->standing;
}

std::int64_t Contestant::work() const { return desk_->spent; }

}  // namespace bmc

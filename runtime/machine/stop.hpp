// The time limit and Ctrl-C. A stop unwinds to the caller, which still holds the bounds and the incumbent.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <exception>
#include <memory>
#include <optional>

#include "compiler/solve_request.hpp"
#include "runtime/machine/meter.hpp"

namespace bmc {

/// A limit was reached, or the user pressed Ctrl-C.
struct Stopped : std::exception {
  explicit Stopped(Status why) : status(why) {}
  Status status;
};

/// For a front end without signals: it is called before each look at the interrupt, and may set that.
inline void (*poll_interrupt)() = nullptr;

inline bool is_raised(const std::atomic<bool>& interrupt) {
  if (poll_interrupt != nullptr) poll_interrupt();
  return interrupt.load(std::memory_order_relaxed);
}

class Stopwatch {
 public:
  [[nodiscard]] double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

/// A default one never stops anything.
class Stop {
 public:
  Stop() = default;
  Stop(double time_limit, const std::atomic<bool>* interrupt) : time_limit_(time_limit), interrupt_(interrupt) {}

  [[nodiscard]] std::optional<Status> reason() const {
    if (const double until = grace_until_->load(std::memory_order_relaxed); until > 0 && seconds() < until)
      return std::nullopt;
    if (interrupt_ != nullptr && is_raised(*interrupt_)) return Status::interrupted;
    if (called_off_ != nullptr && called_off_->load(std::memory_order_relaxed)) return Status::interrupted;
    if (time_limit_ < infinity && seconds() >= time_limit_) return Status::time_limit;
    return std::nullopt;
  }
  void check() const {
    if (const auto status = reason()) throw Stopped(*status);
  }
  [[nodiscard]] double seconds() const { return watch_.seconds(); }
  [[nodiscard]] double seconds_left() const { return std::max(0.0, time_limit_ - seconds()); }
  /// Stops after this many more seconds, if not before.
  [[nodiscard]] Stop within(double more) const {
    Stop sooner = *this;
    sooner.time_limit_ = std::min(time_limit_, seconds() + more);
    return sooner;
  }
  /// From now on, it and all its copies heed nothing for this many seconds. For saving a result after a stop.
  void grant_grace(double more) const { *grace_until_ = seconds() + more; }
  /// Also stops, as if interrupted, once another thread sets the flag. It replaces any earlier such flag.
  [[nodiscard]] Stop or_when(const std::atomic<bool>& called_off) const {
    Stop sooner = *this;
    sooner.called_off_ = &called_off;
    return sooner;
  }

  /// Copies share their meter. Counting may throw Stopped.
  template <class Amount>
  void count_work(Amount work) const {
    meter_->count(static_cast<std::int64_t>(work));
  }
  [[nodiscard]] std::int64_t work() const { return meter_->total(); }
  [[nodiscard]] Stop with_meter(std::shared_ptr<Meter> meter) const {
    Stop other = *this;
    other.meter_ = std::move(meter);
    return other;
  }

 private:
  std::shared_ptr<Meter> meter_ = std::make_shared<Meter>();
  std::shared_ptr<std::atomic<double>> grace_until_ = std::make_shared<std::atomic<double>>(0);
  Stopwatch watch_;
  double time_limit_ = infinity;
  const std::atomic<bool>* interrupt_ = nullptr;
  const std::atomic<bool>* called_off_ = nullptr;
};

}  // namespace bmc

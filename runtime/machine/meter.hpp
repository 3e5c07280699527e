// Counts work, so that effort can be shared out by a measure that is the same in every run. A unit is about a
// nanosecond or two.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <utility>

namespace bmc {

class Meter {
 public:
  Meter() = default;
  /// `listener` hears each new total. It may pause the work, or throw.
  explicit Meter(std::function<void(std::int64_t)> listener) : listener_(std::move(listener)) {}

  void count(std::int64_t work) {
    const std::int64_t total = total_.fetch_add(work, std::memory_order_relaxed) + work;
    if (listener_) listener_(total);
  }
  [[nodiscard]] std::int64_t total() const { return total_.load(std::memory_order_relaxed); }

 private:
  std::atomic<std::int64_t> total_{0};
  std::function<void(std::int64_t)> listener_;
};

}  // namespace bmc

// A call ten times a second, from a thread of its own.
#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

namespace bmc {

/// Calls `tick` for as long as it lives; never, if the system grants no thread.
class Ticker {
 public:
  explicit Ticker(std::function<void()> tick);
  Ticker(const Ticker&) = delete;
  Ticker& operator=(const Ticker&) = delete;
  /// Waits for a call that is under way.
  ~Ticker();

 private:
  void run();

  std::function<void()> tick_;
  std::mutex mutex_;
  std::condition_variable alarm_;
  bool is_over_ = false;
  std::thread thread_;
};

}  // namespace bmc

#include "runtime/machine/ticker.hpp"

#include <chrono>
#include <new>
#include <system_error>
#include <utility>

namespace bmc {

Ticker::Ticker(std::function<void()> tick) : tick_(std::move(tick)) {
  try {
    thread_ = std::thread(&Ticker::run, this);
  } catch (const std::system_error&) {
    is_over_ = true;
  }
}

Ticker::~Ticker() {
  {
    const std::scoped_lock lock(mutex_);
    is_over_ = true;
  }
  alarm_.notify_one();
  if (thread_.joinable()) thread_.join();
}

void Ticker::run() {
  std::unique_lock lock(mutex_);
  while (!alarm_.wait_for(lock, std::chrono::milliseconds(100), [this] { return is_over_; })) {
    try {
      tick_();
    } catch (const std::bad_alloc&) {
      return;  // The thread that does the work will meet it too, and can say where.
    }
  }
}

}  // namespace bmc

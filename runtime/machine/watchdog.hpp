// Ends a run that does not answer Ctrl-C.
//
// Only a solve has something to finish when it is interrupted. Other work can be dropped where it stands: in a read
// that blocks, in a library, in a sort, or while it frees its memory. So it need not look for Ctrl-C itself.
#pragma once

#include <atomic>
#include <functional>
#include <mutex>
#include <optional>

#include "runtime/machine/ticker.hpp"

namespace bmc {

class Watchdog {
 public:
  using Shield = std::unique_lock<std::recursive_mutex>;

  /// A moment after `interrupt` is set, and once no shield is held, calls `end` from another thread. A shield that is
  /// asked for meanwhile waits, so `end` may save the results and end the process.
  void watch(const std::atomic<bool>& interrupt, std::function<void()> end);
  /// The caller may hold a shield.
  void dismiss() { ticker_.reset(); }

  /// For work on anything that `end` touches.
  [[nodiscard]] Shield shield() { return Shield(mutex_); }

 private:
  std::recursive_mutex mutex_;
  std::optional<Ticker> ticker_;
};

}  // namespace bmc

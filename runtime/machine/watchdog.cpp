#include "runtime/machine/watchdog.hpp"

#include <utility>

namespace bmc {

void Watchdog::watch(const std::atomic<bool>& interrupt, std::function<void()> end) {
  // Work that does look for Ctrl-C gets one tick to end by itself.
  ticker_.emplace([this, &interrupt, end = std::move(end), has_waited = false]() mutable {
    if (!interrupt || !std::exchange(has_waited, true) || !end) return;
    if (const Shield own(mutex_, std::try_to_lock); own) std::exchange(end, nullptr)();
  });
}

}  // namespace bmc

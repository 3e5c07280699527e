// What CBC and HiGHS share as MIP engines. Neither can be paused, so each runs as an errand, and leaves its incumbent
// and bound on a desk as they come.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <vector>

#include "runtime/engines/engine.hpp"
#include "runtime/machine/errand.hpp"
#include "runtime/numerics/judgement.hpp"

namespace bmc {

/// What a run and its caller share. A run that does not heed a stop is left behind with it.
struct SearchDesk {
  std::mutex mutex;  ///< For `claim` and `offered`.
  MipResult claim{.status = Status::iteration_limit};
  std::vector<double> offered;  ///< A point for the run to take, or empty.
  std::atomic<std::int64_t> pivots_left{0};

  /// Pauses the run once its turn is used up.
  void spend(std::int64_t pivots, Errand::Turn& turn) {
    pivots_left -= pivots;
    if (pivots_left <= 0) turn.pause();
  }
};

/// Searches the problem to the gap, and leaves its last word in the desk's claim. It must own all else that it uses.
using LibraryRun = std::function<void(const Problem&, Gap, SearchDesk&, Errand::Turn)>;

/// The run sees the problem, which must outlive the engine, from a near origin and with its extreme rows scaled.
std::unique_ptr<MipEngine> make_library_search(const Problem& problem, Gap gap, const Stop& stop, LibraryRun run);

}  // namespace bmc

// What a caller asks of the search of a whole MIP.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "runtime/engines/engine.hpp"
#include "runtime/engines/solver.hpp"
#include "runtime/numerics/judgement.hpp"

namespace bmc {

enum class Effort : std::uint8_t {
  full,   ///< All of the library's cuts and heuristics. With CBC, one such run at a time.
  plain,  ///< For one of many small problems. Quick to start, and safe on several threads.
};

/// Points have a level for each column. One that fails the problem's rows is ignored.
/// Both functions are called between the engines' turns, on the thread that called the solve.
struct MipOrders {
  Gap gap;
  Effort effort = Effort::full;
  Solver solver = Solver::automatic;
  std::vector<double> start;  ///< An incumbent to begin with, or empty.
  /// Hears of each better point or bound. The point has been checked; the bound is as good as the engine's word.
  std::function<void(const MipResult&)> on_progress;
  /// Yields a point found elsewhere since the last call, or an empty one.
  std::function<std::vector<double>()> fetch_point;
};

}  // namespace bmc

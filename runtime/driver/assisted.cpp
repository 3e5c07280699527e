#include "runtime/driver/assisted.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "runtime/engines/search/split_search.hpp"
#include "runtime/numerics/points.hpp"

namespace bmc {

Outcome solve_assisted(const Problem& core, const Partition& parts, MipOrders orders, const Stop& stop) {
  /// Further from the bound, the whole search will soon have a better start.
  constexpr double widest_gap = 0.02;
  constexpr int most_searches = 3;
  std::vector<bool> is_linking(core.column_count(), true);
  for (std::size_t j = 0; j < parts.column_block.size(); ++j)
    is_linking[j] = parts.column_block[j] == Partition::master;
  SplitSearch search(core, is_linking, stop);

  if (!search.is_promising()) return solve_whole(core, orders, stop);

  std::vector<double> found;
  double best = infinity;
  int searches = 0;
  orders.on_progress = [&](const MipResult& so_far) {
    const double gap = so_far.objective - so_far.bound;
    if (std::isinf(gap) || gap > widest_gap * std::abs(so_far.objective) ||
        orders.gap.closed(so_far.bound, so_far.objective))
      return;
    if ((searches > 0 && !exceeds(best, so_far.objective)) || searches >= most_searches) return;
    ++searches;
    try {
      found = search.improve(so_far.levels);
      best = std::min(so_far.objective, objective_at(core, found));

    } catch (const Stopped&) {
      return;  // The search of the whole will see the stop too.
    }
  };
  orders.fetch_point = [&] { return std::exchange(found, {}); };
  return solve_whole(core, orders, stop);
}

}  // namespace bmc

#include "runtime/decomposition/loop/tally.hpp"

#include <algorithm>

namespace bmc {

void CycleTally::count_own_cut(const ElementName& name) {
  constexpr int most_names = 3;
  if (++cycle_.own_cuts <= most_names) cycle_.own_names.push_back(to_string(name));
}

void CycleTally::count_nodes(std::int64_t nodes, double bound) {
  if (cycle_.nodes <= 1 && cycle_.nodes + nodes > 1)
    cycle_.root_bound = view_.sense == Sense::minimize ? bound : 0 - bound;
  cycle_.nodes += nodes;
}

Cycle CycleTally::end_row(const Bounds& bounds, double now) {
  ++cycle_.number;
  cycle_.master_seconds = std::max(0.0, now - cycle_.elapsed - cycle_.sub_seconds);
  cycle_.elapsed = now;
  reported_ = {bounds.lower(), bounds.upper()};
  if (!view_.hides_bounds) {
    cycle_.lower = view_.sense == Sense::minimize ? bounds.lower() : 0 - bounds.upper();
    cycle_.upper = view_.sense == Sense::minimize ? bounds.upper() : 0 - bounds.lower();
  }
  return std::exchange(
      cycle_, {.number = cycle_.number, .elapsed = now, .nodes = cycle_.nodes, .root_bound = cycle_.root_bound});
}

bool CycleTally::has_news(const Bounds& bounds) const {
  return cycle_.optimality_cuts + cycle_.feasibility_cuts + cycle_.own_cuts > 0 ||
         reported_ != std::pair(bounds.lower(), bounds.upper());
}

}  // namespace bmc

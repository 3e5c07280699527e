#include "runtime/engines/search/cost_fixing.hpp"

#include <algorithm>
#include <cmath>

namespace bmc {

CostFixing::CostFixing(const Relaxation& relaxation) : bound_(relaxation.lp().bound()) {
  const Problem& problem = relaxation.problem();
  const Lp& lp = relaxation.lp();
  for (int column = 0; column < problem.column_count(); ++column) {
    const double range = lp.upper(column) - lp.lower(column);
    if (problem.kind[column] != ColumnKind::integer || range == 0) continue;
    const double price = lp.reduced_cost(column);
    const double from = price > 0 ? lp.lower(column) : lp.upper(column);
    constexpr double most_steps = 1e6;
    if (price != 0 && lp.levels()[column] == from)
      columns_.push_back({column, price, from, std::min(most_steps, range)});
  }
}

std::vector<BoundChange> CostFixing::changes(double cutoff, double& set_aside) {
  std::vector<BoundChange> found;
  for (auto& [column, price, from, steps] : columns_) {
    const double fewer = std::floor((std::max(0.0, cutoff - bound_) / std::abs(price)) + tolerance.integrality);
    if (fewer >= steps) continue;
    steps = fewer;
    found.push_back(price > 0 ? BoundChange{column, -infinity, from + steps}
                              : BoundChange{column, from - steps, infinity});
    set_aside = std::min(set_aside, bound_ + ((steps + 1) * std::abs(price)));
  }
  return found;
}

}  // namespace bmc

#include "runtime/engines/search/neighbourhoods.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/numerics/judgement.hpp"

namespace bmc {

std::vector<BoundChange> Neighbourhoods::around(const Problem& problem, std::span<const double> relaxed,
                                                std::span<const double> incumbent) {
  const bool rounds = tries_++ == 0 || incumbent.empty();
  std::vector<BoundChange> changes;
  int integers = 0;
  int fixed = 0;
  for (int column = 0; column < problem.column_count(); ++column) {
    if (problem.kind[column] != ColumnKind::integer || problem.is_fixed(column)) continue;
    const double level = passes_for_whole(relaxed[column]) ? std::round(relaxed[column]) : relaxed[column];
    const double other = rounds ? level : incumbent[column];
    constexpr double near = 0.1;
    const BoundChange change =
        std::abs(level - other) < near && !rounds
            ? BoundChange{column, other, other}
            : BoundChange{column, std::floor(std::min(level, other)), std::ceil(std::max(level, other))};
    ++integers;
    fixed += change.lower == change.upper ? 1 : 0;
    if (change.lower > problem.lower[column] || change.upper < problem.upper[column]) changes.push_back(change);
  }
  constexpr double least_fixed_share = 0.3;
  if (fixed < least_fixed_share * integers) changes.clear();
  return changes;
}

std::int64_t Neighbourhoods::node_limit(std::int64_t nodes) const {
  constexpr std::int64_t least = 40;
  constexpr std::int64_t most = 1000;
  return std::min(most, least + (nodes / 10));
}

void Neighbourhoods::record(std::int64_t nodes, std::int64_t spent, bool has_gained) {
  failures_ = has_gained ? 0 : failures_ + 1;
  constexpr int nodes_for_one_aside = 3;
  constexpr int to_set_up = 5;
  next_ = nodes + (has_gained ? 1 : (spent + to_set_up) * nodes_for_one_aside * failures_);
}

}  // namespace bmc

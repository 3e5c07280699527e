#include "runtime/decomposition/techniques/rounding.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <string_view>

#include "runtime/numerics/feasibility.hpp"
#include "runtime/numerics/points.hpp"

namespace bmc {

bool Rounding::at_fractional(const NodeView& node) {
  if (node.round == 0 && (node.depth <= 3 || node.nodes % 10 == 0)) try_near(node.point);
  return false;
}

void Rounding::try_near(std::span<const double> point) {
  const Problem& master = run_.parts().master;
  std::vector<double> levels = rounded(master, point);
  std::vector<std::pair<double, int>> fractions;
  double sum = 0;
  for (int column = 0; column < master.column_count(); ++column) {
    if (master.kind[column] != ColumnKind::integer || passes_for_whole(point[column])) continue;
    levels[column] = std::floor(point[column]);
    fractions.emplace_back(levels[column] - point[column], column);
    sum += point[column] - levels[column];
  }
  std::ranges::sort(fractions);
  constexpr int most_tries = 2;
  int tries = 0;
  for (std::size_t up = 0; up <= fractions.size() && tries < most_tries; ++up) {
    if (up > 0) levels[fractions[up - 1].second] += 1;
    if (static_cast<double>(up) >= std::floor(sum + tolerance.integrality) && try_point(levels)) ++tries;
  }
}

bool Rounding::try_point(const std::vector<double>& levels) {
  if (violated_row(run_.parts().master, levels, tolerance.traceless)) return false;
  const std::string_view bytes(reinterpret_cast<const char*>(levels.data()), levels.size() * sizeof(double));
  if (!tried_.insert(std::hash<std::string_view>{}(bytes)).second) return true;
  Proposal proposal = master_.estimate(levels);
  if (proposal.bound >= run_.upper() - run_.settings().gap.allowance(run_.upper())) return true;
  proposal.origin = Origin::rounding;
  run_.add_violated_cuts(master_, proposal, run_.evaluate(proposal));
  return true;
}

}  // namespace bmc

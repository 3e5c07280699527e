#include "runtime/decomposition/techniques/combinatorial.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace bmc {
namespace {

void make_combinatorial(Cut& cut, const Query& query) {
  std::vector<std::pair<double, int>> reliefs;
  for (const auto& [column, slope] : cut.slope) {
    if (query.master->is_fixed(column)) continue;
    const double level = query.levels[column];
    if (!query.master->is_binary(column) || (level != 0 && level != 1)) return;
    if ((slope > 0) == (level == 1)) reliefs.emplace_back(std::abs(slope), column);
  }
  Sum height = sum_of(cut.slope, query.levels);
  height.add(cut.constant);
  double violation = (height.value * (1 - tolerance.caution)) - tolerance.accepted.of(height.size, 1);
  if (violation <= 0) return;

  std::ranges::sort(reliefs);
  cut.constant = 1;
  cut.slope.clear();
  for (const auto& [relief, column] : reliefs) {
    violation -= relief;
    if (violation > 0) continue;
    cut.slope.push_back({column, query.levels[column] == 1 ? 1.0 : -1.0});
    cut.constant -= query.levels[column];
  }
  std::ranges::sort(cut.slope, {}, &Term::index);
}

}  // namespace

void CombinatorialCuts::after_evaluation(Run& /*run*/, const Proposal& /*proposal*/, const Query& query,
                                         Evaluation& evaluation) {
  for (Cut& cut : evaluation.cuts) {
    if (cut.kind == Cut::Kind::feasibility && !query.is_ray) make_combinatorial(cut, query);
  }
}

}  // namespace bmc

#include "runtime/decomposition/techniques/pareto.hpp"

#include <algorithm>
#include <cmath>

namespace bmc {
namespace {

bool is_as_tight(const Cut& rival, const Cut& cut, std::span<const double> point) {
  double size = std::abs(cut.constant);
  for (const auto& [column, slope] : cut.slope) size += std::abs(slope * point[column]);
  return rival.at(point) >= cut.at(point) - (tolerance.rounding * size);
}

}  // namespace

void make_pareto_optimal(Evaluation& evaluation, const Query& query, CorePoint& core, CutGenerator& generator,
                         Observer& observer) {
  std::vector<Cut*> open;
  for (Cut& cut : evaluation.cuts) {
    if (cut.kind == Cut::Kind::optimality) open.push_back(&cut);
  }
  for (const double step : {1e-3, 1e-5}) {
    if (open.empty()) break;
    const std::vector<double> levels = core.pulled(query.levels, step);
    const Query nearby{query.master, levels, false, Origin::pareto};
    Evaluation rivals = generator.evaluate(nearby);
    observer.on_evaluation(nearby, generator.answers());
    std::erase_if(rivals.cuts, [](const Cut& cut) { return cut.kind != Cut::Kind::optimality; });
    std::erase_if(open, [&](Cut* cut) {
      const auto rival = std::ranges::lower_bound(rivals.cuts, cut->source, {}, &Cut::source);
      if (rival == rivals.cuts.end() || rival->source != cut->source || !is_as_tight(*rival, *cut, query.levels))
        return false;
      *cut = *rival;
      return true;
    });
  }
  core.move_towards(query.levels, 0.5);
}

}  // namespace bmc

#include "runtime/decomposition/techniques/pareto.hpp"

#include <algorithm>
#include <cmath>

namespace bmc {
namespace {

bool is_as_tight(const Cut& rival, const Cut& cut, std::span<const double> point) {
  return !exceeds(cut.at(point), rival.at(point), std::abs(cut.constant) + sum_of(cut.slope, point).size);
}

}  // namespace

void ParetoCuts::after_evaluation(Run& run, const Proposal& /*proposal*/, const Query& query, Evaluation& evaluation) {
  if (query.is_ray || std::isinf(evaluation.recourse)) return;
  std::vector<Cut*> open;
  for (Cut& cut : evaluation.cuts) {
    if (cut.kind == Cut::Kind::optimality) open.push_back(&cut);
  }
  for (const double step : {0.001, 0.00001}) {
    if (open.empty()) break;
    const std::vector<double> levels = core_.pulled(query.levels, step);
    const Query nearby{query.master, levels, false, Origin::pareto};
    Evaluation rivals = run.generator().evaluate(nearby);
    run.observer().on_evaluation(nearby, run.generator().answers());
    std::erase_if(rivals.cuts, [](const Cut& cut) { return cut.kind != Cut::Kind::optimality; });
    std::erase_if(open, [&](Cut* cut) {
      const auto rival = std::ranges::lower_bound(rivals.cuts, cut->source, {}, &Cut::source);
      if (rival == rivals.cuts.end() || rival->source != cut->source || !is_as_tight(*rival, *cut, query.levels))
        return false;
      *cut = *rival;
      return true;
    });
  }
  core_.move_towards(query.levels, 0.5);
}

}  // namespace bmc

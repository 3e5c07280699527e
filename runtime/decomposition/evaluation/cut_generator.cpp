#include "runtime/decomposition/evaluation/cut_generator.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace bmc {
namespace {

constexpr int batches_in_a_round = 10;

/// Scenarios often yield the same feasibility cut with different constants; the tightest says it all.
void drop_dominated_feasibility_cuts(std::vector<Cut>& cuts) {
  const auto first =
      std::ranges::stable_partition(cuts, [](const Cut& cut) { return cut.kind == Cut::Kind::optimality; }).begin();
  const auto term_order = [](const Term& a, const Term& b) {
    return std::tie(a.index, a.value) < std::tie(b.index, b.value);
  };
  std::stable_sort(first, cuts.end(), [&](const Cut& a, const Cut& b) {
    return a.slope == b.slope ? a.constant > b.constant
                              : std::ranges::lexicographical_compare(a.slope, b.slope, term_order);
  });
  const auto last = std::unique(first, cuts.end(), [](const Cut& a, const Cut& b) { return a.slope == b.slope; });
  std::sort(first, last, [](const Cut& a, const Cut& b) { return a.source < b.source; });
  cuts.erase(last, cuts.end());
}

}  // namespace

Sum Evaluation::proved_at(std::span<const double> point) const {
  std::map<int, double> heights;
  for (const Cut& cut : cuts) {
    if (cut.kind != Cut::Kind::optimality) continue;
    double& height = heights.try_emplace(cut.source, -infinity).first->second;
    height = std::max(height, cut.at(point));
  }
  Sum sum;
  for (const auto& [group, height] : heights) sum.add(height);
  return sum;
}

CutGenerator::CutGenerator(const Decomposition& parts, const Settings& settings, const Stop& stop, Workers* workers)
    : groups_(static_cast<int>(parts.blocks.size()), settings.cut_groups),
      slots_(deal_slots(static_cast<int>(parts.blocks.size()))),
      solvers_(workers != nullptr ? workers->share(parts, settings, stop)
                                  : std::make_unique<BlockSolvers>(parts, parts.blocks.size(), Hand{}, settings, stop)),
      has_cost_(groups_with_cost(parts, settings.cut_groups)),
      has_integer_blocks_(parts.has_integer_blocks()),
      slope_(parts.master.column_count()) {}

Evaluation CutGenerator::evaluate(const Query& query) {
  // The first block's basis starts the others, until each has been solved at a point and has one of its own.
  if (!std::exchange(has_seen_point_, has_seen_point_ || !query.is_ray) && slots_.count() > 1) {
    solvers_->solve({0, 1}, query, Stage::relaxed);
    if (query.is_ray && answers().front().verdict == BlockAnswer::Verdict::unbounded) {  // That settles it.
      for (BlockAnswer& answer : solvers_->answers().subspan(1)) answer.verdict = BlockAnswer::Verdict::skipped;
      return {.recourse = -infinity, .has_unbounded_block = true};
    }
    solvers_->plant(solvers_->seed());
  }
  solvers_->solve({0, slots_.count()}, query, Stage::relaxed);
  return gather_all(query);
}

void CutGenerator::refine(const Query& query, Stage stage, Evaluation& evaluation) {
  solvers_->solve({0, slots_.count()}, query, stage);
  Evaluation refined = gather_all(query);
  evaluation.recourse = refined.recourse;
  evaluation.is_relaxed = false;
  std::erase_if(refined.cuts, [&](const Cut& cut) {
    return std::ranges::any_of(evaluation.cuts, [&](const Cut& known) {
      return known.source == cut.source && known.kind == cut.kind && known.constant == cut.constant &&
             known.slope == cut.slope;
    });
  });
  evaluation.cuts.insert(evaluation.cuts.end(), refined.cuts.begin(), refined.cuts.end());
}

Evaluation CutGenerator::gather_all(const Query& query) {
  Evaluation evaluation;
  for (int group = 0; group < groups_.count(); ++group) gather(group, query, evaluation);
  finish(evaluation);
  return evaluation;
}

Evaluation CutGenerator::evaluate_until_cut(const Query& query, std::span<const double> estimates, double margin) {
  if (!has_seen_point_) return evaluate(query);
  for (BlockAnswer& answer : solvers_->answers()) answer.verdict = BlockAnswer::Verdict::skipped;
  const int batch_size = std::max(1, groups_.count() / batches_in_a_round);
  Evaluation evaluation;
  double excess = 0;
  int left = groups_.count();
  while (left > 0 && excess <= margin) {
    const int first = next_group_;
    const int end = std::min(first + std::min(batch_size, left), groups_.count());
    solvers_->solve({slots_.group_of(groups_.begin(first)), slots_.group_of(groups_.begin(end) - 1) + 1}, query,
                    Stage::relaxed);
    const std::size_t known = evaluation.cuts.size();
    for (int group = first; group < end; ++group) gather(group, query, evaluation);
    for (const Cut& cut : std::span(evaluation.cuts).subspan(known)) {
      excess += cut.kind == Cut::Kind::feasibility ? infinity : cut.at(query.levels) - estimates[cut.source];
    }
    left -= end - first;
    next_group_ = end % groups_.count();
  }
  if (left > 0) evaluation.recourse = infinity;
  std::ranges::stable_sort(evaluation.cuts, {}, &Cut::source);
  finish(evaluation);
  return evaluation;
}

void CutGenerator::finish(Evaluation& evaluation) const {
  evaluation.is_relaxed = has_integer_blocks_;
  if (evaluation.has_unbounded_block && evaluation.recourse < infinity) evaluation.recourse = -infinity;
  drop_dominated_feasibility_cuts(evaluation.cuts);
}

void CutGenerator::gather(int group, const Query& query, Evaluation& evaluation) {
  Cut sum{.source = group};
  SafeSum constant;
  const bool is_alone = groups_.end(group) - groups_.begin(group) == 1;
  bool all_optimal = true;
  for (int k = groups_.begin(group); k < groups_.end(group); ++k) {
    const BlockAnswer& answer = answers()[k];
    all_optimal = all_optimal && answer.verdict == BlockAnswer::Verdict::optimal;
    if (answer.verdict == BlockAnswer::Verdict::optimal) {
      evaluation.recourse += answer.value;
      constant.add(answer.cut.constant);
      if (!is_alone) slope_.add(answer.cut.slope, 1);
    } else if (answer.verdict == BlockAnswer::Verdict::infeasible) {
      evaluation.recourse = infinity;
      evaluation.cuts.push_back(answer.cut);
    } else {
      evaluation.has_unbounded_block = true;
    }
  }
  slope_.take(sum.slope, query, constant);
  const Cut& first = answers()[groups_.begin(group)].cut;
  sum.constant = is_alone ? first.constant : constant.least_cost();
  if (is_alone) sum.slope = first.slope;
  if (all_optimal && has_cost_[group]) evaluation.cuts.push_back(std::move(sum));
}

}  // namespace bmc

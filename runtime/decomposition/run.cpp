#include "runtime/decomposition/run.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "runtime/decomposition/techniques/pareto.hpp"
#include "runtime/numerics/feasibility.hpp"

namespace bmc {
namespace {

/// The size of the terms that add up to the cost of a point.
double cost_size(const Problem& master, std::span<const double> levels, std::span<const BlockAnswer> answers) {
  double size = 0;
  for (int column = 0; column < master.column_count(); ++column) size += std::abs(master.cost[column] * levels[column]);
  for (const BlockAnswer& answer : answers) size += std::abs(answer.value);
  return size;
}

bool is_master_solution(const Problem& master, std::span<const double> levels) {
  for (int column = 0; column < master.column_count(); ++column) {  // Spares most points the wording of a violation.
    if (master.kind[column] == ColumnKind::integer && levels[column] != std::round(levels[column])) return false;
  }
  return !find_violation(master, levels);
}

}  // namespace

Run::Run(const Decomposition& parts, const Settings& settings, const Stop& stop, Observer& observer, View view,
         Workers* workers)
    : parts_(parts),
      settings_(settings),
      stop_(stop),
      observer_(observer),
      view_(view),
      generator_(parts, settings, stop, workers),
      has_integer_blocks_(std::ranges::any_of(parts.blocks, &Block::has_integers)) {
  if (settings.pareto) core_.emplace(parts);
  cycle_.number = view.earlier_cycles;
  cycle_.elapsed = stop.seconds();
  observer_.on_decomposition(parts, settings);
}

Evaluation Run::evaluate(const Proposal& proposal, bool may_skip) {
  const Query query{&parts_.master, proposal.levels, proposal.kind == Proposal::Kind::ray, proposal.origin};
  const Stopwatch watch;
  const double margin =
      std::max(settings_.gap.allowance(proposal.bound), tolerance.resolution * (1 + std::abs(proposal.bound)));
  Evaluation evaluation = may_skip && settings_.batches
                              ? generator_.evaluate_until_cut(query, proposal.estimates, margin)
                              : generator_.evaluate(query);
  observer_.on_evaluation(query, generator_.answers());
  if (!query.is_ray && std::isfinite(evaluation.recourse)) {
    if (has_integer_blocks_) {
      solve_integer_blocks(proposal, query, evaluation);
    } else {
      offer_incumbent(proposal.levels, evaluation.recourse);
    }
    if (core_) make_pareto_optimal(evaluation, query, *core_, generator_, observer_);
  }
  cycle_.sub_seconds += watch.seconds();
  return evaluation;
}

/// Roughly the first time that a point comes up, and exactly if the master cannot do without its cost.
void Run::solve_integer_blocks(const Proposal& proposal, const Query& query, Evaluation& evaluation) {
  for (const Stage stage : {Stage::rough, Stage::exact}) {
    if (std::isinf(evaluation.recourse) || !deserves_integer_solve(proposal, evaluation)) return;
    const bool is_due = stage == Stage::rough ? roughly_solved_.insert(proposal.levels).second
                                              : proposal.origin == Origin::master && !proposal.can_wait;
    if (!is_due) continue;
    generator_.refine(query, stage, evaluation);
    observer_.on_evaluation(query, generator_.answers());
    offer_incumbent(proposal.levels, evaluation.recourse);
  }
}

/// Integer blocks are dear. They are solved only at a point that could be the best, and that the relaxation's cuts no
/// longer exclude (Angulo, Ahmed and Dey, 2016). An enumerated master proposes no point twice, so it cannot wait.
bool Run::deserves_integer_solve(const Proposal& proposal, const Evaluation& evaluation) const {
  std::map<int, double> heights;  // Of each group's best cut.
  for (const Cut& cut : evaluation.cuts) {
    double& height = heights.try_emplace(cut.source, -infinity).first->second;
    height = std::max(height, cut.at(proposal.levels));
  }
  double least = objective_at(parts_.master, proposal.levels);
  double excess = 0;
  double size = 1;
  for (const auto& [group, height] : heights) {
    least += height;
    size += std::abs(height);
    if (!proposal.estimates.empty()) excess += std::max(0.0, height - proposal.estimates[group]);
  }
  if (least >= upper_ - (tolerance.rounding * size) || !is_master_solution(parts_.master, proposal.levels))
    return false;
  if (settings_.mode == Mode::enumerate || proposal.origin != Origin::master) return true;
  constexpr double clearly = 1e-4;
  return excess <= clearly * size;
}

void Run::offer_incumbent(const std::vector<double>& levels, double recourse) {
  const double objective = objective_at(parts_.master, levels) + recourse;
  if (objective >= upper_ || !is_master_solution(parts_.master, levels)) return;
  upper_ = objective;
  upper_size_ = cost_size(parts_.master, levels, generator_.answers());
  incumbent_ = levels;
  generator_.solvers().keep();
  observer_.on_incumbent(incumbent_, upper_);
}

bool Run::shows_no_finite_optimum(const Proposal& proposal, const Evaluation& evaluation) const {
  if (evaluation.has_unbounded_block) return true;
  if (proposal.kind != Proposal::Kind::ray || std::isinf(evaluation.recourse)) return false;
  // The cuts' slopes give the rate at which the blocks' cost changes, free of the noise in their levels.
  double rate = 0;
  double size = 0;
  const auto add = [&](double term) {
    rate += term;
    size += std::abs(term);
  };
  for (std::size_t j = 0; j < proposal.levels.size(); ++j) add(parts_.master.cost[j] * proposal.levels[j]);
  for (const Cut& cut : evaluation.cuts) {
    for (const auto& [column, slope] : cut.slope) add(slope * proposal.levels[column]);
  }
  return rate < -tolerance.resolution * size;
}

int Run::add_violated_cuts(Master& master, const Proposal& proposal, const Evaluation& evaluation) {
  int added = 0;
  for (const Cut& cut : evaluation.cuts) {
    if (!master.is_violated(cut, proposal)) continue;
    add_cut(master, cut);
    ++added;
  }
  return added;
}

void Run::add_cut(Master& master, const Cut& cut) {
  master.add(cut);
  observer_.on_cut(cut);
  ++(cut.kind == Cut::Kind::optimality ? cycle_.optimality_cuts : cycle_.feasibility_cuts);
  if (cut.kind == Cut::Kind::feasibility && std::isinf(upper_)) feasibility_cuts_.push_back(cut);
}

void Run::raise_lower(double bound) {
  if (bound > upper_ + (tolerance.check * std::max(1.0, upper_size_))) {
    throw NumericalTrouble("the master's bound has passed the cost of a known solution");
  }
  lower_ = std::max(lower_, bound);
}

Ending Run::end_stalled() const {
  if (converged() || upper_ - lower_ <= tolerance.resolution * std::max(1.0, upper_size_)) return Ending::converged;
  throw NumericalTrouble("the loop has stalled: the gap is open, and no new cut changes the master's proposal");
}

void Run::end_cycle() {
  const double now = stop_.seconds();
  ++cycle_.number;
  cycle_.master_seconds = std::max(0.0, now - cycle_.elapsed - cycle_.sub_seconds);
  cycle_.elapsed = now;
  reported_ = {lower(), upper_};
  if (!view_.hides_bounds) {
    cycle_.lower = view_.sense == Sense::minimize ? lower() : 0 - upper_;
    cycle_.upper = view_.sense == Sense::minimize ? upper_ : 0 - lower();
  }
  observer_.on_cycle(cycle_);
  cycle_ = {.number = cycle_.number, .elapsed = now, .nodes = cycle_.nodes};
}

void Run::check_iteration_limit() const {
  if (cycle_.number >= settings_.iteration_limit) throw Stopped(Status::iteration_limit);
}

bool Run::has_news() const {
  return cycle_.optimality_cuts + cycle_.feasibility_cuts > 0 || reported_ != std::pair(lower(), upper_);
}

}  // namespace bmc

#include "runtime/decomposition/loop/run.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "runtime/numerics/feasibility.hpp"
#include "runtime/numerics/points.hpp"

namespace bmc {

namespace {

/// Loading the blocks, closed forms, and making the cuts.
std::size_t work_beside_the_lps(const Decomposition& parts) {
  std::size_t work = 0;
  for (const Block& block : parts.blocks)
    work += 200 + (4 * (block.recourse->rows.nonzeros() + block.technology->nonzeros()));
  return work;
}

}  // namespace

Run::Run(Decomposition& parts, const Settings& settings, const Stop& stop, Observer& observer, CycleTally::View view,
         Workers* workers)
    : parts_(parts),
      settings_(settings),
      stop_(stop),
      observer_(observer),
      workers_(workers),
      generator_(std::in_place, parts, settings, stop, workers),
      tally_(view, stop.seconds()),
      evaluation_work_(work_beside_the_lps(parts)) {
  observer_.on_decomposition(parts, settings);
}

Evaluation Run::evaluate(const Proposal& proposal, bool may_skip) {
  const Query query{&parts_.master, proposal.levels, proposal.kind == Proposal::Kind::ray, proposal.origin};
  const Stopwatch watch;
  const double seconds_before = tally_.sub_seconds();  // An evaluation can lead to another.
  const std::int64_t work_before = master_work();
  Evaluation early{.recourse = infinity};
  const bool is_rejected = std::ranges::any_of(
      techniques_, [&](Technique* technique) { return technique->rejects(*this, proposal, early); });
  Evaluation evaluation = is_rejected ? std::move(early) : solve_blocks(proposal, query, may_skip, early.other_cuts);
  other_work_ = stop_.work() - work_before;
  tally_.set_sub_seconds(seconds_before + watch.seconds());
  return evaluation;
}

Evaluation Run::solve_blocks(const Proposal& proposal, const Query& query, bool may_skip, int other_cuts) {
  const double margin =
      std::max(settings_.gap.allowance(proposal.bound), tolerance.stall * (1 + std::abs(proposal.bound)));

  Evaluation evaluation = may_skip && settings_.batches
                              ? generator_->evaluate_until_cut(query, proposal.estimates, margin)
                              : generator_->evaluate(query);
  evaluation.other_cuts = other_cuts;
  stop_.count_work(evaluation_work_);
  observer_.on_evaluation(query, generator_->answers());
  if (!query.is_ray && !evaluation.is_relaxed) offer_incumbent(proposal, evaluation);
  for (Technique* technique : techniques_) technique->after_evaluation(*this, proposal, query, evaluation);

  return evaluation;
}

bool Run::is_master_solution(std::span<const double> levels) const {
  const Problem& master = parts_.master;
  for (int column = 0; column < master.column_count(); ++column) {  // Spares most points the wording of a violation.
    if (master.kind[column] == ColumnKind::integer && levels[column] != std::round(levels[column])) return false;
  }
  return !find_violation(master, levels);
}

void Run::offer_incumbent(const Proposal& proposal, Evaluation& evaluation) {
  if (!std::ranges::all_of(techniques_,
                           [&](Technique* technique) { return technique->accepts(*this, proposal, evaluation); }))
    return;
  const std::vector<double>& levels = proposal.levels;
  const double recourse = evaluation.recourse;
  const double objective = objective_at(parts_.master, levels) + recourse;
  if (std::isinf(recourse) || objective >= upper() || !is_master_solution(levels)) return;
  generator_->solvers().keep();
  incumbent_answers_.clear();
  bounds_.lower_upper(objective, levels);
  observer_.on_incumbent(levels, objective);
}

std::span<const BlockAnswer> Run::incumbent_answers() {
  if (incumbent_answers_.empty() && std::isfinite(upper())) {
    const std::span<const BlockAnswer> kept = generator_->solvers().kept();
    incumbent_answers_.assign(kept.begin(), kept.end());
  }
  return incumbent_answers_;
}

std::span<const BlockAnswer> Run::full_answers() {
  incumbent_answers();
  generator_->solvers().keep();
  return generator_->solvers().kept();
}

void Run::change_blocks(const std::function<void(std::span<Block>)>& change) {
  incumbent_answers();
  generator_.reset();
  change(parts_.blocks);
  generator_.emplace(parts_, settings_, stop_, workers_);
  evaluation_work_ = work_beside_the_lps(parts_);
}

bool Run::shows_no_finite_optimum(const Proposal& proposal, const Evaluation& evaluation) const {
  if (evaluation.has_unbounded_block) return true;
  if (proposal.kind != Proposal::Kind::ray || std::isinf(evaluation.recourse)) return false;
  // The cuts' slopes give the rate at which the blocks' cost changes, free of the noise in their levels.
  Sum rate;
  for (std::size_t j = 0; j < proposal.levels.size(); ++j) rate.add(parts_.master.cost[j] * proposal.levels[j]);
  for (const Cut& cut : evaluation.cuts) {
    for (const auto& [column, slope] : cut.slope) rate.add(slope * proposal.levels[column]);
  }
  return rate.value < -tolerance.cut_residue * rate.size;
}

int Run::add_violated_cuts(Master& master, const Proposal& proposal, const Evaluation& evaluation) {
  int added = evaluation.other_cuts;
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
  tally_.count_cut(cut.kind);
  for (Technique* technique : techniques_) technique->on_cut(*this, cut);
  if (cut.kind == Cut::Kind::feasibility && std::isinf(upper())) feasibility_cuts_.push_back(cut);
}

void Run::count_own_cut(const OwnCutEvent& event) {
  if (event.occasion) tally_.count_own_cut(event.cut.name);
  observer_.on_own_cut(event);
}

Ending Run::end_stalled() const {
  if (settings_.gap.settled(lower(), upper())) return Ending::converged;
  throw NumericalTrouble("the loop has stalled: the gap is open, and no new cut changes the master's proposal");
}

void Run::check_iteration_limit() const {
  if (tally_.cycles() >= settings_.iteration_limit) throw Stopped(Status::iteration_limit);
}

}  // namespace bmc

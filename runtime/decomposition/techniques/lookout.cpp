#include "runtime/decomposition/techniques/lookout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "runtime/numerics/trouble.hpp"

namespace bmc {
namespace {

constexpr double least_head_start = 2e7;
/// A library takes this long to get going, and its first LP cannot be paused.
constexpr double least_work_before_a_library = 5e8;
constexpr int turns_in_a_doubling = 16;
/// Benders is given up once a leader has had this many times its work.
constexpr std::int64_t far_behind = 4;

/// A simplex method takes about a pivot for each row, and each takes longer the more rows there are.
double work_of_whole_relaxation(const Decomposition& parts) {
  double nonzeros = 0;
  for (const Block& block : parts.blocks)
    nonzeros += static_cast<double>(block.recourse->rows.nonzeros() + block.technology->nonzeros());
  return (2.0 * parts.row_count * parts.row_count) + (500 * nonzeros);
}

std::shared_ptr<const WholeTask> whole_task(const Decomposition& parts, const Settings& settings) {
  WholeTask task{put_together(parts, false), {}, settings.gap, settings.solver, tree_threads(settings)};
  int first = parts.master.column_count();
  for (const Block& block : parts.blocks) {
    for (int row = 0; row < block.row_count() - block.cut_count; ++row) {
      if (block.rows[row] != derived) continue;
      Inequality& link = task.valid.emplace_back(Inequality{.lower = -block.row_upper[row]});
      for (const auto& [column, value] : (*block.technology)[row]) link.terms.push_back({column, -value});
      for (const auto& [column, value] : block.recourse->rows[row]) link.terms.push_back({first + column, -value});
    }
    first += block.column_count();
  }
  return std::make_shared<const WholeTask>(std::move(task));
}

std::string gap_in_words(double bound, double incumbent) {
  if (std::isinf(incumbent) || std::isinf(bound) || incumbent == 0) return "its gap open";
  return fmt::format("a gap of {:.2g}%", 100 * (incumbent - bound) / std::abs(incumbent));
}

}  // namespace

Lookout::Lookout(Run& run) : run_(run), first_work_(run.stop().work()) {
  if (run.settings().hand_over != HandOver::at_once)
    head_start_ = least_head_start + work_of_whole_relaxation(run.parts());
}

void Lookout::after_evaluation(Run& /*run*/, const Proposal& proposal, const Query& /*query*/,
                               Evaluation& /*evaluation*/) {
  if (proposal.origin != Origin::whole) look();
}

bool Lookout::at_fractional(const NodeView& /*node*/) {
  look();
  if (best_.objective < std::min(passed_on_, run_.upper())) {
    passed_on_ = best_.objective;
    const auto end = best_.levels.begin() + run_.parts().master.column_count();
    run_.evaluate({.levels = {best_.levels.begin(), end}, .origin = Origin::whole});
  }
  return false;
}

void Lookout::look() {
  const std::int64_t work = run_.stop().work() - first_work_;
  if (work < next_look_ || run_.converged()) return;
  const auto spent = static_cast<double>(work - benders_.work());
  benders_.record(work, run_.lower());
  next_look_ = work + (work / turns_in_a_doubling);
  admit_rivals();
  const double for_the_leader = spent / share_of(benders_);
  for (Rival& rival : rivals_) {
    if (!rival.has_ended && !verdict_) give_turn(rival, for_the_leader * share_of(rival.pace));
  }
  if (verdict_ || (leader().work() > far_behind * work && share_of(benders_) < 1 && rivals_.size() > 1)) throw Outrun();
}

void Lookout::admit_rivals() {
  const auto work = static_cast<double>(total_work());
  if (rivals_.empty() && work >= head_start_) {
    task_ = whole_task(run_.parts(), run_.settings());
    rivals_.emplace_back(Contestant::Kind::own_tree, task_, run_.stop());
  }
  const bool is_library_due =
      rivals_.size() == 1 && work >= least_work_before_a_library + (4 * head_start_) && leader().has_stalled(target());
  if (is_library_due && Contestant::can_be_library() && has_discrete_part(task_->problem))
    rivals_.emplace_back(Contestant::Kind::library, task_, run_.stop());
}

std::int64_t Lookout::total_work() const {
  std::int64_t work = benders_.work();
  for (const Rival& rival : rivals_) work += rival.pace.work();
  return work;
}

const Pace& Lookout::leader() const {
  const Pace* best = benders_runs_ ? &benders_ : nullptr;
  for (const Rival& rival : rivals_) {
    if (!rival.has_ended && (best == nullptr || rival.pace.bound() > best->bound())) best = &rival.pace;
  }
  if (best == nullptr) throw NumericalTrouble("no search of the whole model came to an end");
  return *best;
}

double Lookout::target() const {
  constexpr double guessed_gap = 0.05;
  const double incumbent = std::min(run_.upper(), best_.objective);
  const double bound = leader().bound();
  return std::isinf(bound) ? 0 : std::min(incumbent, bound + (guessed_gap * (1 + std::abs(bound))));
}

double Lookout::share_of(const Pace& pace) const {
  return &pace == &leader() ? 1 : pace.share_beside(leader(), target());
}

void Lookout::give_turn(Rival& rival, double work) {
  rival.credit += work;
  if (rival.credit <= 0) return;
  take_incumbent();
  if (best_.objective < rival.knows) rival.search.offer(best_.levels);
  rival.knows = best_.objective;
  rival.has_ended = rival.search.spend(static_cast<std::int64_t>(rival.credit));
  rival.credit -= static_cast<double>(rival.search.work() - rival.pace.work());
  gather();
}

void Lookout::take_incumbent() {
  if (run_.upper() >= best_.objective) return;
  best_.objective = run_.upper();
  best_.levels = run_.incumbent();
  for (const BlockAnswer& answer : run_.incumbent_answers())
    best_.levels.insert(best_.levels.end(), answer.levels.begin(), answer.levels.end());
}

void Lookout::gather() {
  for (Rival& rival : rivals_) {
    MipResult standing = rival.search.standing();
    if (standing.status == Status::numerical_error || standing.status == Status::unbounded) continue;
    if (standing.status == Status::infeasible && std::isfinite(best_.objective)) continue;
    rival.pace.record(rival.search.work(), standing.bound);
    rival.knows = std::min(rival.knows, standing.objective);
    rival.nodes = standing.nodes;
    best_.bound = std::max(best_.bound, standing.bound);
    if (standing.objective < best_.objective) {
      best_.objective = standing.objective;
      best_.levels = std::move(standing.levels);
    }
    if (standing.status == Status::optimal || standing.status == Status::infeasible) verdict_ = standing.status;
  }
}

std::int64_t Lookout::nodes() const {
  std::int64_t nodes = 0;
  for (const Rival& rival : rivals_) nodes += rival.nodes;
  return nodes;
}

Status Lookout::finish() {
  take_incumbent();
  run_.observer().on_note(
      fmt::format("Decomposing does not pay here: Benders was left with {} when a search of the whole model had {}.",
                  gap_in_words(run_.lower(), best_.objective),
                  verdict_ ? "finished" : gap_in_words(best_.bound, best_.objective) + ". That search goes on"));
  run_.observer().on_choice(Mode::direct, "");
  benders_runs_ = false;
  while (!verdict_) {
    admit_rivals();
    const double for_the_leader = static_cast<double>(leader().work()) / turns_in_a_doubling;
    for (Rival& rival : rivals_) {
      if (!rival.has_ended && !verdict_) give_turn(rival, (1 + for_the_leader) * share_of(rival.pace));
    }
  }
  return *verdict_;
}

}  // namespace bmc

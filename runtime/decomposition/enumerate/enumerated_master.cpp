#include "runtime/decomposition/enumerate/enumerated_master.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <new>

#include "runtime/numerics/points.hpp"

namespace bmc {
namespace {

constexpr const char* smaller_master =
    "tighten the master's rows or fix some of its variables, or use `--mode single-tree`";

std::string amount(double number) {
  if (std::isinf(number)) return "more than 1e+308";
  return number < 1e15 ? fmt::format("{:.0f}", number) : fmt::format("{:.3g}", number);
}

std::string gigabytes(double bytes) {
  return (std::isinf(bytes) ? "more than 1e+299" : fmt::format("{:.3g}", bytes / 1e9)) + " GB";
}

}  // namespace

EnumeratedMaster::EnumeratedMaster(const Run& run, EnumerationMemory memory)
    : run_(run), bits_(run.parts().master), threads_(run.settings().threads), rounds_(1) {
  const Problem& master = run.parts().master;
  if (bits_.misfit) {
    throw ModelError(fmt::format("`enumerate` needs a binary master, but {} is neither binary nor fixed",
                                 master.column_name(*bits_.misfit)),
                     "make it binary, fix it or move it to a subproblem, or use `--mode single-tree`");
  }
  for (const bool has_cost : groups_with_cost(run.parts(), run.settings().cut_groups)) {
    slot_of_.push_back(has_cost ? static_cast<int>(latest_.size()) : -1);
    if (has_cost) latest_.emplace_back();
  }
  try {
    list_points(memory);
  } catch (const std::bad_alloc&) {
    throw ModelError(
        fmt::format("`enumerate` ran out of memory while listing the points of {} binaries", bits_.count()),
        smaller_master);
  }
  std::vector<Term> cost(master.column_count());
  for (int column = 0; column < master.column_count(); ++column) cost[column] = {column, master.cost[column]};
  cost_ = lowered(0, cost, rounding_);
}

void EnumeratedMaster::list_points(EnumerationMemory memory) {
  const std::optional<Diagram> diagram = Diagram::build(run_.parts().master, bits_, Diagram::full_effort, run_.stop());
  if (!diagram) {
    throw ModelError(fmt::format("the master has up to 2^{} points, and its rows are too intricate for `enumerate` to "
                                 "count the feasible ones",
                                 bits_.count()),
                     smaller_master);
  }
  const Halving split(*diagram);
  const double needed = (sizeof(double) * diagram->points()) + split.bytes;
  const double usable = 0.9 * memory.at_hand;  // The subproblems need some too.
  constexpr double most_listing_bytes = 16e9;  // Keeps the listing's indices within an int.
  if (needed > usable || split.bytes > most_listing_bytes) {
    throw ModelError(fmt::format("the master has {} feasible points, for which `enumerate` needs {}; it can use {}",
                                 amount(diagram->points()), gigabytes(needed),
                                 gigabytes(needed > usable ? usable : most_listing_bytes)),
                     smaller_master);
  }
  const int slots = static_cast<int>(latest_.size());
  rounding_ = epsilon * (split.most_ones + slots + 2);
  most_survivors_ =
      std::min(memory.for_groups, (usable - needed) / 2) / GroupValues::bytes_for_a_point(slots, split.most_ones);
  // With one theta nothing is gained in strength, so sweeps go on until most of their work is on dead points.
  if (slots <= 1) most_survivors_ = std::min(most_survivors_, diagram->points() / 16);
  summed_.emplace(Listing(*diagram, split.layer, run_.stop()), threads_, run_.stop());
}

Affine EnumeratedMaster::lowered(double constant, std::span<const Term> slope, double margin) const {
  const auto lower = [&](double term) { return term - (margin * std::abs(term)); };
  Affine function{lower(constant), std::vector<double>(bits_.count())};
  for (const auto& [column, value] : slope) {
    function.constant += lower(value * bits_.base[column]);
    if (bits_.bit_of[column] >= 0) function.slope[bits_.bit_of[column]] = lower(value);
  }
  return function;
}

bool EnumeratedMaster::is_violated(const Cut& cut, const Proposal& proposal) const {
  if (cut.kind == Cut::Kind::feasibility || proposal.estimates.empty()) return true;
  const double height = cut.at(proposal.levels);
  return exceeds(height, proposal.estimates[cut.source]);
}

void EnumeratedMaster::add(const Cut& cut) {
  if (cut.kind == Cut::Kind::feasibility) {
    rounds_.back().feasibility.push_back(lowered(cut.constant, cut.slope, tolerance.solved.share));
    return;
  }
  const int slot = slot_of_[cut.source];
  latest_[slot] = lowered(cut.constant, cut.slope, rounding_);
  rounds_.back().optimality.emplace_back(slot, *latest_[slot]);
}

/// A point that beats the incumbent by rounding alone does not live, or each of many ties would take a cycle.
double EnumeratedMaster::cutoff() const {
  if (std::isinf(run_.upper())) return infinity;
  const double upper = run_.upper() - run_.parts().master.offset;
  return upper - (tolerance.sameness * std::max(1.0, std::min(std::abs(upper), std::abs(run_.upper())))) -
         (epsilon * std::abs(run_.upper()));
}

Affine EnumeratedMaster::latest_sum() const {
  Affine sum = cost_;
  for (std::size_t slot = 0; is_bounded_ && slot < latest_.size(); ++slot) {
    sum.constant += latest_[slot]->constant;
    for (int bit = 0; bit < bits_.count(); ++bit) sum.slope[bit] += latest_[slot]->slope[bit];
  }
  return sum;
}

/// Until every group has a cut, the values are f'y alone: they choose a point, and bound nothing.
void EnumeratedMaster::sweep(const Round& round) {
  const bool was_bounded = is_bounded_;
  is_bounded_ = std::ranges::all_of(latest_, [](const std::optional<Affine>& cut) { return cut.has_value(); });
  for (const Affine& cut : round.feasibility) summed_->sweep(Update::discard, cut, was_bounded ? cutoff() : infinity);
  summed_->sweep(was_bounded ? Update::raise : Update::replace, latest_sum(), is_bounded_ ? cutoff() : infinity);
}

void EnumeratedMaster::switch_to_groups() {
  grouped_.emplace(*summed_, cost_, static_cast<int>(latest_.size()), threads_, run_.stop());
  summed_.reset();
}

Proposal EnumeratedMaster::proposal_at(const Candidate& candidate) const {
  Proposal proposal{.levels = bits_.base};
  for (const int bit : candidate.ones) proposal.levels[bits_.columns[bit]] = 1;
  // A summed value does not tell the thetas, so every cut counts as new.
  for (const int slot : slot_of_) {
    proposal.estimates.push_back(slot < 0 ? 0 : grouped_ ? grouped_->theta(slot) : -infinity);
  }
  if (is_bounded_) proposal.bound = std::min(least_taken_, candidate.value + run_.parts().master.offset);
  return proposal;
}

Proposal EnumeratedMaster::solve(Gap /*gap*/) {
  if (summed_) {
    sweep(rounds_.back());
    rounds_.back().feasibility.clear();
    if (is_bounded_ && static_cast<double>(summed_->live()) <= most_survivors_) switch_to_groups();
  }
  if (grouped_) {
    for (Round& round : std::exchange(rounds_, {})) grouped_->add(std::move(round));
    grouped_->add_sum(latest_sum());
  }
  rounds_.emplace_back();

  const std::optional<Candidate> best = grouped_ ? grouped_->take_best(cutoff()) : summed_->take_best();
  if (best && (!is_bounded_ || best->value < cutoff())) {
    Proposal proposal = proposal_at(*best);
    taken_ = proposal.levels;
    return proposal;
  }
  if (std::isinf(run_.upper())) return {.kind = Proposal::Kind::none, .bound = infinity};
  return {.levels = run_.incumbent(),
          .estimates = std::vector(slot_of_.size(), infinity),
          .bound = std::min(least_taken_, run_.upper())};
}

void EnumeratedMaster::after_evaluation(Run& /*run*/, const Proposal& proposal, const Query& /*query*/,
                                        Evaluation& evaluation) {
  if (std::exchange(taken_, {}) != proposal.levels || std::isinf(evaluation.recourse) ||
      !run_.is_master_solution(proposal.levels))
    return;
  least_taken_ = std::min(
      least_taken_, objective_at(run_.parts().master, proposal.levels) + evaluation.proved_at(proposal.levels).value);
}

}  // namespace bmc

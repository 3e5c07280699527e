#include "runtime/reports/explain/stage_narrative.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "runtime/reports/explain/algebra.hpp"
#include "runtime/reports/explain/derivation.hpp"
#include "runtime/reports/wording.hpp"

namespace bmc::explain {

StageNarrative::StageNarrative(TextPage& page, Sense sense, Mode mode)
    : page_(page), sense_(sense), first_line_(page.lines()) {
  page_.heading("How the stages work together");
  page_.say(fmt::format(
      "A stage is a subproblem of the stages before it, whose levels are its state. It is also a master for the stages "
      "after it: theta_NAME stands for the expected objective from stage NAME on, and is known only from cuts, which "
      "bound it from {}. "
      "A pass goes forward to find states, and then back. At each state it solves every outcome of the stage, and adds "
      "their cuts to the stage before.",
      sense == Sense::minimize ? "below" : "above"));
  page_.say(
      mode == Mode::sddp
          ? "`sddp` goes forward along one drawn scenario. A cut holds at every state, so all scenarios share it."
          : "`nested` goes forward through every scenario, so each whole pass gives the true objective of a policy.");
}

bool StageNarrative::open_cycle() {
  constexpr std::size_t most_lines = 250;
  if (is_full_) return false;
  const std::int64_t lines = page_.lines() - first_line_;
  is_full_ = std::cmp_less(page_.shown(lines, most_lines), lines);
  if (is_full_) {
    page_.gap();
    page_.say(fmt::format("... The run goes on in the same way, from cycle {}.", cycle_));
    page_.offer_more();
  } else if (!std::exchange(is_cycle_open_, true)) {
    page_.heading(fmt::format("Cycle {}", cycle_));
  }
  return !is_full_;
}

/// With the thetas in the model's own sense.
void StageNarrative::write_stage(const StageEvent& event, const Notation& notation) {
  Block block = event.parts.blocks.front();
  const auto recourse = std::make_shared<Problem>(*block.recourse);
  SparseMatrix rows;
  for (int row = 0; row < block.row_count(); ++row) {
    for (const auto& [column, value] : recourse->rows[row])
      rows.add(column, column < event.own_columns ? value : notation.sign * value);
    rows.end_row();
  }
  recourse->rows = std::move(rows);
  for (double& cost : std::span(recourse->cost).subspan(event.own_columns)) cost *= notation.sign;
  block.recourse = recourse;
  block.weight = 1;
  page_.say(event.parts.blocks.size() == 1 ? "It is the LP"
                                           : fmt::format("In the outcome {}, it is the LP", block.name));
  write_block_lp(page_, notation, block);
}

void StageNarrative::write_outcomes(const StageEvent& event, const Notation& notation) {
  constexpr std::size_t most_outcomes = 3;
  std::vector<int> order;
  for (const bool takes_optimal : {false, true}) {
    for (int k = 0; k < std::ssize(event.answers); ++k) {
      if ((event.answers[k].verdict == BlockAnswer::Verdict::optimal) == takes_optimal) order.push_back(k);
    }
  }
  if (order.size() > 1)
    page_.say("Each outcome is a block, whose objective and duals are weighted by its probability.");
  const std::size_t shown = page_.shown(order.size(), most_outcomes);
  for (const int k : std::span(order).first(shown)) {
    BlockAnswer answer = event.answers[k];
    for (std::size_t j = event.own_columns; j < answer.levels.size(); ++j) answer.levels[j] *= notation.sign;
    write_answer(page_, notation, k, event.query, answer, -infinity);
  }
  page_.gap();
  if (shown < order.size()) page_.say(fmt::format("... and {}.", counted(order.size() - shown, "more outcome")));
  if (std::ranges::equal(event.weights, event.parts.blocks, {}, {}, &Block::weight)) return;
  Pieces weights;
  for (const int k : std::span(order).first(shown))
    weights.push_back(fmt::format("{}: {},", event.parts.blocks[k].name, page_.number(event.weights[k])));
  if (shown < order.size()) weights.emplace_back("...,");
  weights.back().pop_back();
  page_.say("With risk, the worst outcomes count for more. Each cut is scaled from its probability to this weight:");
  page_.formula("", weights);
}

void StageNarrative::on_stage(const StageEvent& event) {
  constexpr std::size_t most_cuts = 6;
  if (event.new_cuts.empty() || !open_cycle()) return;
  Notation notation(event.parts, event.groups, sense_, fmt::format("theta_{}", event.stage));
  notation.has_stage_cuts = true;
  const bool is_zero_ray = event.query.is_ray && nonzeros(event.query.levels).empty();
  page_.gap();
  if (is_zero_ray) {
    page_.say(
        fmt::format("Stage {} needs a first bound. Its duals with every right side and finite bound at 0 give one that "
                    "holds at every state:",
                    event.stage));
  } else {
    page_.say(fmt::format("Stage {} is solved {}", event.stage, event.query.is_ray ? "along the ray" : "at the state"),
              Ink::bold);
    write_levels(page_, event.query.levels, notation.master_names());
    if (introduced_.emplace(event.stage).second) write_stage(event, notation);
    write_outcomes(event, notation);
    page_.say(event.groups < std::ssize(event.answers) ? "Added up, they give the stage before"
                                                       : "The stage before gets");
  }
  const std::size_t shown = page_.shown(event.new_cuts.size(), most_cuts);
  for (const Cut& cut : event.new_cuts.first(shown))
    notation.write_cut(page_, "", cut.kind == Cut::Kind::optimality ? notation.theta(cut.source) : "0", cut);
  if (shown < event.new_cuts.size())
    page_.say(fmt::format("... and {}.", counted(event.new_cuts.size() - shown, "more cut")));
}

void StageNarrative::on_cycle(const Cycle& cycle) {
  if (open_cycle()) {
    page_.gap();
    page_.say(fmt::format("LB = {}, UB = {}.", page_.number(cycle.lower), page_.number(cycle.upper)), Ink::bold);
    page_.flush();
  }
  cycle_ = cycle.number + 1;
  is_cycle_open_ = false;
}

}  // namespace bmc::explain

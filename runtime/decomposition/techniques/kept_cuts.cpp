#include "runtime/decomposition/techniques/kept_cuts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>
#include <utility>

#include "grammar/wording/counted.hpp"

namespace bmc {
namespace {

bool have_same_data(const Block& a, const Block& b) {
  const auto data = [](const Block& block) {
    const Problem& own = *block.recourse;
    return std::tie(block.weight, block.row_lower, block.row_upper, *block.technology, own.cost, own.lower, own.upper,
                    own.kind, own.rows);
  };
  return data(a) == data(b);
}

/// A cut's rounding is taken off its slope on the side where a column lies, so that side must stay.
bool keeps_its_signs(const Problem& before, const Problem& now) {
  for (int j = 0; j < now.column_count(); ++j) {
    if (before.lower[j] >= 0 ? now.lower[j] < 0 : before.upper[j] <= 0 && now.upper[j] > 0) return false;
  }
  return true;
}

void drop_what_may_not_hold(CutMemory& old, const CutMemory& now) {
  if (old.column_names != now.column_names || old.master.kind != now.master.kind || old.groups != now.groups ||
      old.blocks.size() != now.blocks.size() || !keeps_its_signs(old.master, now.master)) {
    old = {};
    return;
  }
  const bool is_within = std::ranges::equal(old.master.lower, now.master.lower, std::less_equal{}) &&
                         std::ranges::equal(old.master.upper, now.master.upper, std::greater_equal{});
  const Groups groups(static_cast<int>(now.blocks.size()), now.groups);
  std::vector<bool> block_changed(now.blocks.size());
  std::vector<bool> group_changed(now.groups);
  for (int k = 0; k < std::ssize(now.blocks); ++k) {
    if (!have_same_data(old.blocks[k], now.blocks[k])) block_changed[k] = group_changed[groups.group_of(k)] = true;
  }
  std::erase_if(old.entries, [&](const CutMemory::Entry& entry) {
    return (entry.leans_on_bounds && !is_within) ||
           (entry.cut.kind == Cut::Kind::optimality ? group_changed : block_changed)[entry.cut.source];
  });
}

}  // namespace

KeptCuts::KeptCuts(Run& run, LinearMaster& master, Master* heir, CutMemory& memory)
    : memory_(memory), leans_on_bounds_(run.settings().combinatorial || run.parts().has_integer_blocks()) {
  const Decomposition& parts = run.parts();
  CutMemory now{.master = {.cost = parts.master.cost,
                           .lower = parts.master.lower,
                           .upper = parts.master.upper,
                           .kind = parts.master.kind},
                .blocks = parts.blocks,
                .groups = std::min(static_cast<int>(parts.blocks.size()), run.settings().cut_groups)};
  for (int column = 0; column < parts.master.column_count(); ++column)
    now.column_names.push_back(parts.master.column_name(column));
  const std::int64_t before = std::ssize(memory.entries);
  if (run.settings().keep_cuts && !run.settings().only_own_cuts && before > 0) {
    drop_what_may_not_hold(memory, now);
    now.entries = std::move(memory.entries);
    run.observer().on_note(fmt::format("Of the {} from earlier solves, {} still valid.", counted(before, "cut"),
                                       now.entries.size() == 1 ? "1 is" : fmt::format("{} are", now.entries.size())));
    if (!memory.incumbent.empty() && run.is_master_solution(memory.incumbent))
      start_ = {.levels = memory.incumbent, .origin = Origin::kept};
  }
  memory = std::move(now);
  for (const CutMemory::Entry& entry : memory.entries) {
    master.pool(entry.cut);
    if (heir != nullptr) heir->add(entry.cut);
    run.observer().on_kept_cut(entry.cut);
  }
}

void KeptCuts::after_evaluation(Run& run, const Proposal& /*proposal*/, const Query& /*query*/,
                                Evaluation& /*evaluation*/) {
  memory_.incumbent = run.incumbent();
  leans_on_bounds_ = leans_on_bounds_ ||
                     std::ranges::any_of(run.parts().blocks, [](const Block& block) { return block.cut_count > 0; });
}

void KeptCuts::on_cut(Run& /*run*/, const Cut& cut) { memory_.entries.push_back({cut, leans_on_bounds_}); }

}  // namespace bmc

#include "runtime/decomposition/evaluation/block_solvers.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "runtime/decomposition/subproblem/integer.hpp"
#include "runtime/engines/mip.hpp"

namespace bmc {
namespace {

/// A loaded LP takes far more memory than its block, so more blocks than this share solvers.
constexpr int most_slots = 2048;
/// Below this, a few pivots from the neighbour's basis cost less than factorizing the block's own.
constexpr int rows_worth_a_basis = 30;

}  // namespace

std::vector<int> Hand::within(Slots slots) const {
  std::vector<int> own;
  for (int slot = slots.begin; slot < slots.end; ++slot) {
    if (slot % ranks == rank) own.push_back(slot);
  }
  return own;
}

Groups deal_slots(int blocks) { return {blocks, most_slots}; }

BlockSolvers::BlockSolvers(const Decomposition& parts, int block_count, Hand hand, const Settings& settings,
                           const Stop& stop)
    : parts_(parts),
      settings_(settings),
      stop_(stop),
      layout_(deal_slots(block_count)),
      hand_(hand),
      first_block_(layout_.count()),
      slots_(layout_.count()),
      bases_(parts.blocks.size()),
      answers_(parts.blocks.size()),
      threads_(settings.threads) {
  const Hand held = std::ssize(parts.blocks) == block_count ? Hand{} : hand;
  for (int next = 0; const int slot : held.within({0, layout_.count()})) {
    first_block_[slot] = next;
    next += layout_.end(slot) - layout_.begin(slot);
  }
}

void BlockSolvers::solve(Slots slots, const Query& query, Stage stage) {
  const std::vector<int> own = hand_.within(slots);
  threads_.for_each(static_cast<int>(own.size()), [&](int k) { solve_slot(own[k], query, stage); });
}

Seed BlockSolvers::seed() const {
  return {slots_.front().solver->basis(), parts_.blocks.front().recourse->rows.nonzeros()};
}

void BlockSolvers::plant(const Seed& seed) {
  for (const int slot : hand_.within({1, layout_.count()})) {
    const int k = first_block_[slot];
    if (parts_.blocks[k].recourse->rows.nonzeros() == seed.nonzeros) bases_[k] = seed.basis;
  }
}

void BlockSolvers::keep() { kept_ = answers_; }

void BlockSolvers::solve_slot(int slot, const Query& query, Stage stage) {
  for (int number = layout_.begin(slot); number < layout_.end(slot); ++number) {
    stop_.check();
    const int k = first_block_[slot] + number - layout_.begin(slot);
    try {
      if (stage == Stage::relaxed) {
        solve_relaxed(slots_[slot], k, layout_.end(slot) - layout_.begin(slot) > 1, query);
      } else if (parts_.blocks[k].has_integers()) {
        const auto solver = std::bind_front(stage == Stage::rough ? solve_briefly : solve_exactly, settings_.solver);
        solve_integer_block(parts_.blocks[k], query, solver, answers_[k], stop_);
      }
    } catch (const NumericalTrouble& trouble) {
      throw NumericalTrouble(parts_.block_name(k) + ": " + trouble.what());
    }
    answers_[k].cut.source = number;
  }
}

void BlockSolvers::solve_relaxed(Slot& slot, int k, bool is_shared, const Query& query) {
  const Block& block = parts_.blocks[k];
  if (slot.last == nullptr || slot.last->recourse != block.recourse || slot.last->technology != block.technology) {
    slot.solver = make_subproblem(block, settings_, stop_);
  }
  slot.last = &block;
  if (!bases_[k].columns.empty()) slot.solver->set_basis(std::exchange(bases_[k], {}));
  slot.solver->solve(block, query, answers_[k]);
  if (is_shared && block.row_count() >= rows_worth_a_basis) bases_[k] = slot.solver->basis();
}

}  // namespace bmc

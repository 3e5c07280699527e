#include "runtime/decomposition/evaluation/block_solvers.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <tuple>
#include <utility>

#include "runtime/decomposition/subproblem/integer.hpp"
#include "runtime/engines/mip.hpp"

namespace bmc {
namespace {

constexpr int most_slots = 2048;
/// A loaded LP takes far more memory than its block. Once a slot has taken this much, its other blocks load theirs
/// anew for each solve.
constexpr std::size_t bytes_for_a_slot = std::size_t{1} << 20;
constexpr int blocks_between_checks = 16;
/// Below this, a few pivots from the neighbour's basis cost less than factorizing the block's own.
constexpr int rows_worth_a_basis = 30;

std::size_t bytes_when_loaded(const Block& block) {
  constexpr std::size_t for_an_lp = 4000;
  constexpr std::size_t for_an_entry = 150;
  const bool is_light = block.column_count() == 1;
  return is_light ? 0 : for_an_lp + (for_an_entry * (block.recourse->rows.nonzeros() + block.row_count()));
}

bool differ_only_in_sides(const Block& a, const Block& b) {
  if (a.recourse == b.recourse && a.technology == b.technology) return true;
  const auto data = [](const Block& of) {
    return std::tie(of.recourse->cost, of.recourse->lower, of.recourse->upper, of.recourse->rows, *of.technology);
  };
  const auto is_finite = [](double side) { return std::isfinite(side); };
  return data(a) == data(b) && std::ranges::equal(a.row_lower, b.row_lower, {}, is_finite, is_finite) &&
         std::ranges::equal(a.row_upper, b.row_upper, {}, is_finite, is_finite);
}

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
      bytes_(layout_.count()),
      seats_(parts.blocks.size()),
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
  return {seats_.front().solver->basis(), parts_.blocks.front().recourse->rows.nonzeros()};
}

void BlockSolvers::plant(const Seed& seed) {
  for (const int slot : hand_.within({1, layout_.count()})) {
    const int k = first_block_[slot];
    if (parts_.blocks[k].recourse->rows.nonzeros() == seed.nonzeros) bases_[k] = seed.basis;
  }
}

void BlockSolvers::keep() { kept_ = answers_; }

void BlockSolvers::solve_slot(int slot, const Query& query, Stage stage) {
  const int first = layout_.begin(slot);
  for (int number = first, end = layout_.end(slot); number < end; ++number) {
    if (stage != Stage::relaxed || (number - first) % blocks_between_checks == 0) stop_.check();
    const int k = first_block_[slot] + number - first;
    try {
      if (stage == Stage::relaxed) {
        solve_relaxed(slot, k, query);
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

std::shared_ptr<Subproblem> BlockSolvers::seat(int slot, int k) {
  const Block& block = parts_.blocks[k];
  Seat& own = seats_[k];
  const bool is_large = block.row_count() >= rows_worth_a_basis;
  if (k > first_block_[slot]) {
    Seat& before = seats_[k - 1];
    if (before.solver && before.solver->serves_other_sides() && differ_only_in_sides(parts_.blocks[k - 1], block)) {
      if (is_large && !before.keeps_basis) bases_[k - 1] = before.solver->basis();
      before.keeps_basis = is_large;
      own = before;
      return own.solver;
    }
  }
  std::shared_ptr<Subproblem> solver = make_subproblem(block, networks_, settings_, stop_);
  if (bytes_[slot] < bytes_for_a_slot) {
    bytes_[slot] += bytes_when_loaded(block);
    own.solver = solver;
  }
  own.keeps_basis = is_large && !own.solver;
  return solver;
}

void BlockSolvers::solve_relaxed(int slot, int k, const Query& query) {
  const std::shared_ptr<Subproblem> fresh = seats_[k].solver ? nullptr : seat(slot, k);
  Subproblem& solver = fresh ? *fresh : *seats_[k].solver;
  if (!bases_[k].columns.empty()) solver.set_basis(std::exchange(bases_[k], {}));
  solver.solve(parts_.blocks[k], query, answers_[k]);
  if (seats_[k].keeps_basis) bases_[k] = solver.basis();
}

}  // namespace bmc

// The loaded solvers of some or all blocks, on this process's threads.
//
// Blocks are dealt to slots, the units of parallel work; up to 2,048 blocks, each has a slot of its own. Neighbours in
// a slot that differ only in their sides share a solver. The slots are the same however many threads or ranks there
// are, and so are the answers.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "runtime/decomposition/subproblem/path_network.hpp"
#include "runtime/decomposition/subproblem/subproblem.hpp"
#include "runtime/machine/threads.hpp"

namespace bmc {

/// A half-open range of slots.
struct Slots {
  int begin = 0;
  int end = 0;
};

/// The slots that one of several ranks takes. They are dealt in turn, since neighbours tend to be alike in how long
/// they take, and a batch of them should keep every rank busy.
struct Hand {
  int rank = 0;
  int ranks = 1;

  [[nodiscard]] std::vector<int> within(Slots slots) const;
};

/// How far the blocks are solved. Each stage follows the one before it at the same point.
enum class Stage : std::uint8_t {
  relaxed,
  rough,  ///< Those with integer columns, briefly: enough for a solution, and to rule out most points.
  exact,
};

/// An optimal basis of the first block. Scenarios differ little, so it starts the others of its shape.
struct Seed {
  Basis basis;
  std::size_t nonzeros = 0;
};

Groups deal_slots(int blocks);

class BlockSolvers {
 public:
  /// Serves its hand of the slots of `block_count` blocks. `parts.blocks` holds all blocks, or only those of the hand.
  BlockSolvers(const Decomposition& parts, int block_count, Hand hand, const Settings& settings, const Stop& stop);
  virtual ~BlockSolvers() = default;

  virtual void solve(Slots slots, const Query& query, Stage stage);
  /// Of the first slot, which must have been solved.
  [[nodiscard]] Seed seed() const;
  virtual void plant(const Seed& seed);

  /// For each of `parts.blocks`.
  [[nodiscard]] std::span<BlockAnswer> answers() { return answers_; }
  /// One slot's part of `answers` or `kept`.
  [[nodiscard]] std::span<BlockAnswer> in_slot(std::span<BlockAnswer> all, int slot) const {
    return all.subspan(first_block_[slot], layout_.end(slot) - layout_.begin(slot));
  }
  /// Copies the answers to `kept`, where later solves leave them alone.
  virtual void keep();
  virtual std::span<BlockAnswer> kept() { return kept_; }
  /// A sentence on what the solving cost in messages; empty if there were none.
  [[nodiscard]] virtual std::string traffic() const { return {}; }

 private:
  struct Seat {
    std::shared_ptr<Subproblem> solver;  ///< None before the first solve, or if the slot has no room to keep it.
    bool keeps_basis = false;            ///< It shares the solver, and is large enough to want its own basis back.
  };

  void solve_slot(int slot, const Query& query, Stage stage);
  /// Returns the block's solver, which it keeps if there is room.
  std::shared_ptr<Subproblem> seat(int slot, int k);
  void solve_relaxed(int slot, int k, const Query& query);

  const Decomposition& parts_;
  const Settings& settings_;
  const Stop& stop_;
  Groups layout_;
  Hand hand_;
  std::vector<int> first_block_;    ///< Where each slot begins in `parts.blocks`.
  std::vector<std::size_t> bytes_;  ///< About what the solvers of each slot take.
  PathNetworks networks_;
  std::vector<Seat> seats_;
  std::vector<Basis> bases_;
  std::vector<BlockAnswer> answers_;
  std::vector<BlockAnswer> kept_;
  Threads threads_;
};

/// Other processes that can take a share of the blocks.
class Workers {
 public:
  virtual ~Workers() = default;
  /// One set of solvers at a time.
  virtual std::unique_ptr<BlockSolvers> share(const Decomposition& parts, const Settings& settings,
                                              const Stop& stop) = 0;
};

}  // namespace bmc

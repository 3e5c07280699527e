// A binary master solved by enumeration (Tarvin, Wood and Newman, 2016): each feasible point keeps its value, and each
// cut raises it. While many points live, each has one value, which the sum of a cycle's cuts raises. Once the
// survivors fit a budget, each gets a theta for every group.
#pragma once

#include <optional>
#include <vector>

#include "runtime/decomposition/enumerate/group_values.hpp"
#include "runtime/decomposition/loop/run.hpp"
#include "runtime/decomposition/master/master.hpp"
#include "runtime/machine/memory.hpp"

namespace bmc {

/// In bytes.
struct EnumerationMemory {
  double at_hand = memory_at_hand();
  double for_groups = 0x1p28;
};

class EnumeratedMaster : public Master, public Technique {
 public:
  /// Throws ModelError if the master is not binary, or is too large.
  explicit EnumeratedMaster(const Run& run, EnumerationMemory memory = {});

  [[nodiscard]] bool is_violated(const Cut& cut, const Proposal& proposal) const override;
  void add(const Cut& cut) override;
  /// The run must have evaluated the last proposal, which is never made again. If no point can beat the incumbent,
  /// the proposal is the incumbent, with its cost as the bound.
  Proposal solve(Gap gap) override;
  /// No point is proposed twice, so what its cuts leave unproved of its cost stays in the bound.
  void after_evaluation(Run& run, const Proposal& proposal, const Query& query, Evaluation& evaluation) override;

 private:
  void list_points(EnumerationMemory memory);
  /// Over the bits, with each coefficient lowered by `margin` times its size.
  [[nodiscard]] Affine lowered(double constant, std::span<const Term> slope, double margin) const;
  [[nodiscard]] double cutoff() const;
  /// f'y, plus the last cut of each group once every group has one.
  [[nodiscard]] Affine latest_sum() const;
  void sweep(const Round& round);
  void switch_to_groups();
  [[nodiscard]] Proposal proposal_at(const Candidate& candidate) const;

  const Run& run_;
  Bits bits_;
  Threads threads_;
  double rounding_ = 0;                        ///< The most that adding up a cut can err, relative to its terms.
  Affine cost_;                                ///< f'y. No value holds the objective's offset.
  std::vector<int> slot_of_;                   ///< Each group's place among those with a cost; -1 for the others.
  std::vector<std::optional<Affine>> latest_;  ///< The last cut in each slot.
  std::vector<double> taken_;                  ///< The last proposal.
  double least_taken_ = infinity;              ///< The least cost that the cuts allow at any point that was proposed.
  bool is_bounded_ = false;                    ///< Every slot has a cut, and the values show it.
  std::vector<Round> rounds_;                  ///< Not yet handed to `grouped_`; the last is still open.
  double most_survivors_ = 0;
  std::optional<SummedValues> summed_;
  std::optional<GroupValues> grouped_;
};

}  // namespace bmc

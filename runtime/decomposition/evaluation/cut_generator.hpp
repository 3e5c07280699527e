// A point or a ray in, cuts and values out. Every mode gets its cuts here, and threads and ranks stay behind it.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "runtime/decomposition/evaluation/block_solvers.hpp"

namespace bmc {

struct Evaluation {
  /// The blocks' total cost: +inf if one is infeasible, or else -inf if one is unbounded.
  double recourse = 0;
  /// Integer columns were relaxed, so the recourse is only a bound.
  bool is_relaxed = false;
  /// Some block has no finite optimum wherever it is feasible.
  bool has_unbounded_block = false;
  /// A feasibility cut for each infeasible block, and an optimality cut for each group whose blocks are all optimal.
  std::vector<Cut> cuts;
  /// Cuts of another source that exclude the proposal, and that the master has already.
  int other_cuts = 0;

  /// Each group's highest optimality cut at the point, added up.
  [[nodiscard]] Sum proved_at(std::span<const double> point) const;
};

class CutGenerator {
 public:
  CutGenerator(const Decomposition& parts, const Settings& settings, const Stop& stop, Workers* workers = nullptr);

  /// The result does not depend on the number of threads or ranks, or on their timing.
  Evaluation evaluate(const Query& query);
  /// Benders by batch (Blanchot and others, 2023): solves the groups a batch at a time, going on from where it last
  /// stopped, until their cuts exceed `estimates` by `margin` in all. If some are skipped, the recourse is +inf.
  Evaluation evaluate_until_cut(const Query& query, std::span<const double> estimates, double margin);
  /// After a feasible evaluation at a binary point: solves the blocks with integer columns, and adds their cuts.
  void refine(const Query& query, Stage stage, Evaluation& evaluation);

  /// What each block said in the last evaluation.
  [[nodiscard]] std::span<const BlockAnswer> answers() const { return solvers_->answers(); }
  [[nodiscard]] BlockSolvers& solvers() const { return *solvers_; }

 private:
  Evaluation gather_all(const Query& query);
  void gather(int group, const Query& query, Evaluation& evaluation);
  void finish(Evaluation& evaluation) const;

  Groups groups_;
  Groups slots_;
  std::unique_ptr<BlockSolvers> solvers_;
  std::vector<bool> has_cost_;  ///< By group.
  bool has_integer_blocks_;
  bool has_seen_point_ = false;
  int next_group_ = 0;
  SlopeSum slope_;
};

}  // namespace bmc

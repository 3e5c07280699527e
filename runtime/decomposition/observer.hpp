// What an algorithm tells the outside. It never prints; tables, explanations and files listen here.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "runtime/decomposition/cuts/cut.hpp"
#include "runtime/decomposition/own/user_part.hpp"
#include "runtime/decomposition/settings.hpp"
#include "runtime/engines/cuts/separator.hpp"
#include "runtime/engines/search/node_event.hpp"

namespace bmc {

/// One row of the iteration table. The bounds are in the model's own sense; the rest counts since the row before.
struct Cycle {
  std::int64_t number = 0;
  double lower = -infinity;
  double upper = infinity;
  int optimality_cuts = 0;
  int feasibility_cuts = 0;
  double master_seconds = 0;
  double sub_seconds = 0;
  double elapsed = 0;      ///< Since the solve began.
  std::int64_t nodes = 0;  ///< Since the solve began.
  int own_cuts = 0;
  std::vector<std::string> own_names;  ///< Of the first few.
  /// The bound before the search first branched; NaN until it has.
  double root_bound = undf_value;
  std::vector<int> stage_cuts;  ///< In `nested` and `sddp`: the cuts that each stage from 1 on gave the one before.
};

/// A row that `block-cuts` has added.
struct BlockCut {
  int block = 0;
  int row = 0;
  CutFamily family = CutFamily::rounding;
  std::span<const int> sources;  ///< The block's rows that it follows from.
};

/// A cut of the user's has gone into the master.
struct OwnCutEvent {
  const OwnCut& cut;
  std::optional<Occasion> occasion;  ///< None for a row of the model.
  std::span<const double> levels;    ///< At which the callback ran.
  Origin origin = Origin::master;
};

/// In `nested` or `sddp`, a stage's outcomes were solved at a state of the stages before.
struct StageEvent {
  std::string_view stage;
  const Decomposition& parts;  ///< Its master is the state, and its blocks end in the later stages' thetas and cuts.
  int own_columns = 0;
  int groups = 1;
  const Query& query;
  std::span<const BlockAnswer> answers;
  std::span<const double> weights;  ///< Of the outcomes in a cut: their probabilities, or with risk the worst ones.
  std::span<const Cut> new_cuts;
};

/// Apart from a Cycle's bounds, every value is that of the minimisation which the core solves.
class Observer {
 public:
  virtual ~Observer() = default;
  /// The mode that runs, where the plan left it open or presolve has changed it; with `auto`'s reasons, if any.
  virtual void on_choice(Mode /*mode*/, std::string_view /*summary*/) {}
  /// The problem that the events from here on refer to. Both stay valid until the last of them.
  virtual void on_decomposition(const Decomposition& /*parts*/, const Settings& /*settings*/) {}
  /// The blocks were solved at a point, or along a ray.
  virtual void on_evaluation(const Query& /*query*/, std::span<const BlockAnswer> /*answers*/) {}
  /// A cut went into the master.
  virtual void on_cut(const Cut& /*cut*/) {}
  virtual void on_own_cut(const OwnCutEvent& /*event*/) {}
  /// The master begins with this cut of an earlier solve.
  virtual void on_kept_cut(const Cut& /*cut*/) {}
  /// A round of `block-cuts` has changed the blocks' derived rows. Without new ones, it has taken all out again.
  virtual void on_block_cuts(std::span<const BlockCut> /*new_cuts*/) {}
  virtual void on_stage(const StageEvent& /*event*/) {}
  /// Of the single tree.
  virtual void on_node(const NodeEvent& /*event*/) {}
  virtual void on_incumbent(std::span<const double> /*master_levels*/, double /*objective*/) {}
  virtual void on_cycle(const Cycle& /*cycle*/) {}
  /// A sentence for the user.
  virtual void on_note(std::string_view /*note*/) {}
};

}  // namespace bmc

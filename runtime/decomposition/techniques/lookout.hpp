// Watches whether decomposing pays, by letting searches of the whole model take turns with it.
//
// They begin once Benders has done about the work that the whole relaxation would take: first our own tree, and later
// a library. All share their incumbents, and pace.hpp shares out the work. Benders ends when another has finished, or
// has left it far behind.
#pragma once

#include <deque>
#include <exception>
#include <memory>
#include <optional>

#include "runtime/decomposition/loop/run.hpp"
#include "runtime/decomposition/techniques/pace.hpp"
#include "runtime/engines/contestant.hpp"
#include "runtime/engines/search/tree_plugin.hpp"

namespace bmc {

/// Unwinds the Benders run.
struct Outrun : std::exception {};

class Lookout : public Technique, public TreePlugin {
 public:
  explicit Lookout(Run& run);

  /// Both throw Outrun.
  void after_evaluation(Run& run, const Proposal& proposal, const Query& query, Evaluation& evaluation) override;
  bool at_fractional(const NodeView& node) override;

  /// After Outrun: says why, and lets the others go on to their end. Throws Stopped and NumericalTrouble.
  Status finish();
  /// The best point and the best bound of the whole model's searches, over the columns of `put_together`.
  [[nodiscard]] const MipResult& best() const { return best_; }
  [[nodiscard]] std::int64_t nodes() const;
  [[nodiscard]] bool has_taken_over() const { return !benders_runs_; }
  /// Takes in what they found since their last turn ended.
  void gather();

 private:
  struct Rival {
    Rival(Contestant::Kind kind, std::shared_ptr<const WholeTask> task, const Stop& stop)
        : search(kind, std::move(task), stop) {}

    Contestant search;
    Pace pace;
    double credit = 0;        ///< Work that it is owed.
    double knows = infinity;  ///< The cost of the best point that it has had.
    std::int64_t nodes = 0;
    bool has_ended = false;
  };

  void look();
  void admit_rivals();
  [[nodiscard]] const Pace& leader() const;
  [[nodiscard]] double target() const;
  [[nodiscard]] double share_of(const Pace& pace) const;
  [[nodiscard]] std::int64_t total_work() const;
  void give_turn(Rival& rival, double work);
  void take_incumbent();

  Run& run_;
  bool benders_runs_ = true;
  Pace benders_;
  std::int64_t first_work_;  ///< On the meter when the run began.
  double head_start_ = 0;
  std::int64_t next_look_ = 0;
  std::shared_ptr<const WholeTask> task_;
  std::deque<Rival> rivals_;
  MipResult best_;
  double passed_on_ = infinity;  ///< The cost of the last point that Benders was given.
  std::optional<Status> verdict_;
};

}  // namespace bmc

// Runs the user's callbacks, gives their cuts to the master, and holds each cut against each solution that is known.
#pragma once

#include <deque>
#include <vector>

#include "grammar/portable/hash_map.hpp"
#include "runtime/decomposition/loop/run.hpp"
#include "runtime/decomposition/master/linear_master.hpp"
#include "runtime/decomposition/own/user_part.hpp"
#include "runtime/engines/search/tree_plugin.hpp"

namespace bmc {

/// Each of its steps throws ModelError at a wrong or useless cut. It must be the last technique to be plugged in.
class UserCuts : public Technique, public TreePlugin {
 public:
  /// Gives the master the model's claims.
  UserCuts(Run& run, LinearMaster& master, UserPart& user);

  bool rejects(Run& run, const Proposal& proposal, Evaluation& evaluation) override;
  bool accepts(Run& run, const Proposal& proposal, Evaluation& evaluation) override;
  void after_evaluation(Run& run, const Proposal& proposal, const Query& query, Evaluation& evaluation) override;
  bool at_fractional(const NodeView& node) override;

 private:
  [[nodiscard]] CostedPoint as_estimated(const Proposal& proposal) const;
  [[nodiscard]] CostedPoint as_evaluated(const Proposal& proposal, const Evaluation& evaluation) const;
  /// Returns how many exclude the master's estimate of the point.
  int take(std::vector<OwnCut> cuts, const Proposal& proposal, std::optional<Occasion> occasion);
  void give_to_master(const OwnCut& cut);
  /// Gives the master again each cut without a theta that excludes the point, and counts them.
  int recall(const CostedPoint& point);
  void learn(CostedPoint solution);
  /// False if the proposal costs less than the callback says that it truly does.
  bool offer_actual(const Proposal& proposal, std::span<const Term> actual);
  void require_progress(const Proposal& proposal, const Evaluation& evaluation) const;

  Run& run_;
  LinearMaster& master_;
  UserPart& user_;
  Groups groups_;
  std::vector<bool> has_cost_;  ///< By group.
  HashSet<std::size_t> seen_;   ///< The cuts' hashes: a collision only hides one from the reports.
  std::deque<CostedPoint> solutions_;
  bool is_actual_ = false;  ///< The point at hand is one that a callback has stated.
};

}  // namespace bmc

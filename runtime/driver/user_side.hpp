// Between the model's own cuts, which are in its columns and its sense, and the decomposition of its core.
#pragma once

#include <string>
#include <vector>

#include "runtime/decomposition/own/user_part.hpp"
#include "runtime/driver/core_problem.hpp"
#include "runtime/driver/plan.hpp"

namespace bmc {

class UserSide {
 public:
  /// Keeps references to all. The core must have a partition.
  UserSide(const SolveRequest& request, const Blueprint& blueprint, const Core& core, const Stop& stop);
  UserSide(const UserSide&) = delete;
  UserSide& operator=(const UserSide&) = delete;

  /// Gives the decomposition its lazy rows and core point. Returns the cuts and callbacks for it; null without any.
  /// It must outlive their last call. Throws ModelError for a cut that has no place in the master.
  UserPart* equip(Decomposition& parts, const Settings& settings, Observer& observer);

  /// For a solution of the core. Throws CutError if a cut excludes it.
  void restate(std::span<const double> levels, Result& result) const;
  /// The name of the first cut that excludes a solution of the core; empty if none does.
  [[nodiscard]] std::string culprit(std::span<const double> levels) const;
  /// The core, with the callbacks' cuts on master columns alone as further rows.
  [[nodiscard]] Problem core_with_cuts() const;

 private:
  [[nodiscard]] int master_column(int written, const UserRow& row) const;
  void append(const UserRow& row, std::vector<OwnCut>& cuts) const;
  [[nodiscard]] RecourseLevels as_written(const CostedPoint& point) const;
  [[nodiscard]] Solution solution_at(const CostedPoint& point, std::span<const BlockAnswer> answers,
                                     const Decomposition& parts) const;
  OwnReply call(Occasion occasion, const CostedPoint& point, std::span<const BlockAnswer> answers,
                const Decomposition& parts) const;
  [[nodiscard]] CostedPoint costed(std::span<const double> levels) const;

  const SolveRequest& request_;
  const ObjectiveSubstitution& reduced_;
  const Core& core_;
  const Stop& stop_;
  double sign_;
  Problem master_;  ///< Without rows.
  std::vector<int> master_columns_;
  std::vector<int> position_;  ///< In the master, of each written column; -1 for any other.
  std::vector<std::vector<int>> block_columns_;
  std::vector<int> block_of_;  ///< Each declared subproblem.
  UserPart part_;
};

}  // namespace bmc

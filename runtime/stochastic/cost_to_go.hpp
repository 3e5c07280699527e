// The worth of a fork and of all that follows it, as a function of the state: known from below by its cuts.
//
// Its outcomes are subproblems of the stage before. Each is also a master for the fork after it: its block ends in
// that fork's thetas, and has a row for each of that fork's cuts.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "compiler/matrix/extended_names.hpp"
#include "runtime/decomposition/evaluation/cut_generator.hpp"
#include "runtime/stochastic/tree.hpp"

namespace bmc {

class CostToGo {
 public:
  /// Each has the settings' `cut_groups`, or one for each outcome if that is fewer. `after` gives a later fork's.
  CostToGo(const ScenarioTree& tree, int fork, const Settings& settings, const Stop& stop,
           const std::function<const CostToGo&(int)>& after, const std::shared_ptr<ExtendedNames>& names, int& named);
  CostToGo(const CostToGo&) = delete;
  CostToGo& operator=(const CostToGo&) = delete;

  /// Solves the outcomes with the later forks' cuts as they stand. With risk, the value and the cut are the worst case.
  Evaluation evaluate(const Query& query);
  [[nodiscard]] std::span<const BlockAnswer> answers() const { return generator_->answers(); }
  /// Of the outcomes in the last evaluation's cut.
  [[nodiscard]] std::span<const double> weights() const { return weights_; }

  /// Keeps the cut if it says more at the query than those before it.
  bool add(const Cut& cut, const Query& query);
  /// What the cuts say at a point.
  [[nodiscard]] double estimate(std::span<const double> state) const;
  [[nodiscard]] bool excludes(std::span<const double> state) const;
  /// Once they have grown many, drops those that are not the highest at any state where one was made.
  void select_cuts();

  [[nodiscard]] const Decomposition& parts() const { return parts_; }
  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] int groups() const { return static_cast<int>(has_cost_.size()); }
  struct KeptCut {
    Cut cut;
    bool is_permanent = false;  ///< It was made along a ray, or is a feasibility cut.
  };
  [[nodiscard]] const std::vector<KeptCut>& cuts() const { return cuts_; }
  /// At which optimality cuts were made.
  [[nodiscard]] const std::vector<std::vector<double>>& states() const { return states_; }

 private:
  /// The outcomes that lead to one later fork, with their matrices, which they share as far as they can.
  struct Sequel {
    const CostToGo* later = nullptr;
    std::vector<int> branches;
    std::vector<std::shared_ptr<Problem>> recourses;
    std::vector<std::shared_ptr<SparseMatrix>> technologies;
    std::size_t known_cuts = 0;
    int selections = 0;  ///< Of the later fork, when its cuts were taken.
  };

  void lay_out(Sequel& sequel);
  void append(const Cut& cut, Sequel& sequel);
  void catch_up();
  void weigh_by_risk(const Query& query, Evaluation& evaluation);
  /// -infinity if there is none of that kind and source.
  [[nodiscard]] double highest(const Cut& like, const Query& query) const;

  const Fork& fork_;
  const StageShape& shape_;
  Settings settings_;
  const Stop& stop_;
  Decomposition parts_;
  std::vector<Sequel> sequels_;
  std::optional<CutGenerator> generator_;
  std::vector<double> weights_;
  std::vector<bool> has_cost_;  ///< By group.
  int first_theta_ = 0;         ///< Among the names.
  std::vector<KeptCut> cuts_;
  std::vector<std::vector<double>> states_;
  std::size_t selected_ = 0;  ///< The cuts that the last selection left.
  int selections_ = 0;
};

}  // namespace bmc

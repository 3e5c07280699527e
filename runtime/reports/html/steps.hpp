// The steps of the page's slider: for each cycle, the points at which the blocks were solved, and the cuts they gave.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "runtime/decomposition/observer.hpp"
#include "runtime/reports/exactness.hpp"
#include "runtime/reports/html/thinned.hpp"

namespace bmc::html {

/// The first terms of a sparse vector over the master's columns.
struct Excerpt {
  std::vector<Term> first;
  std::size_t count = 0;
};

struct ShownCut {
  Cut::Kind kind = Cut::Kind::optimality;
  std::string source;  ///< Empty if it stands for all blocks.
  double constant = 0;
  Excerpt slope;
  std::string name;  ///< Of a cut of the user's,
  std::string left;  ///< and its left side, with the relation.
};

/// One evaluation of the blocks.
struct Visit {
  Origin origin = Origin::master;
  bool is_ray = false;
  bool is_incumbent = false;
  bool is_unsolved = false;  ///< Only a callback has looked at it.
  bool is_repeat = false;    ///< At the point of the visit before.
  Exactness exactness = Exactness::exact;
  Excerpt levels;
  /// The columns that differ from the last point: their levels here, and there. None for the first point, or a ray.
  std::optional<std::pair<Excerpt, Excerpt>> changes;
  std::vector<std::string> working;  ///< As JSON: the blocks' duals, and those of a second solve for a Pareto cut.
  double master_cost = 0;
  double recourse = 0;  ///< Of the blocks that have an optimum.
  int infeasible_blocks = 0;
  int unbounded_blocks = 0;
  int skipped_blocks = 0;
  std::vector<ShownCut> cuts;
  std::size_t cut_count = 0;
};

struct Step {
  std::size_t index = 0;
  Cycle cycle;  ///< Its number is 0 for visits that no row of the table followed.
  bool is_costless = false;
  std::vector<Visit> visits;
  std::size_t visit_count = 0;
};

/// Holds a bounded part of any run, in the model's own sense.
class Steps : public Observer {
 public:
  /// `sign` is -1 for a maximisation.
  explicit Steps(double sign) : sign_(sign) {}

  void on_decomposition(const Decomposition& parts, const Settings& settings) override;
  void on_evaluation(const Query& query, std::span<const BlockAnswer> answers) override;
  void on_cut(const Cut& cut) override;
  void on_own_cut(const OwnCutEvent& event) override;
  void on_incumbent(std::span<const double> levels, double objective) override;
  void on_cycle(const Cycle& cycle) override;
  /// Whether the last visit is among the first of its step.
  [[nodiscard]] bool wants_working() const;
  void add_working(std::string json);
  /// Makes a step of the visits since the last cycle, if there are any.
  void close();

  /// The index of the step that is under way.
  [[nodiscard]] std::size_t current() const { return steps_.count(); }
  [[nodiscard]] std::string json() const;

 private:
  void open_visit(Visit visit, std::span<const double> levels);

  static constexpr std::size_t most_steps = 200;

  double sign_;
  const Decomposition* parts_ = nullptr;
  int cut_groups_ = 1;
  bool is_costless_ = false;
  std::shared_ptr<const Names> names_;
  Step open_;
  std::vector<double> last_levels_;
  std::vector<double> last_point_;  ///< The same, but never a ray.
  Thinned<Step> steps_{most_steps};
};

}  // namespace bmc::html

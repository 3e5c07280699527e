// The events of a whole solve: those of the algorithm, between a plan and a result.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "compiler/solve_request.hpp"
#include "runtime/decomposition/observer.hpp"
#include "runtime/stochastic/mean_interval.hpp"

namespace bmc {

/// After the objective is substituted out. Without a decomposition, there is neither master nor block.
struct Sizes {
  std::int64_t rows = 0;
  std::int64_t columns = 0;
  std::int64_t nonzeros = 0;
  int master_rows = 0;
  int master_columns = 0;
  int blocks = 0;
};

struct TreeSizes {
  std::vector<std::string> stages;  ///< Their names; none without random data or stages.
  double scenarios = 0;
};

struct Plan {
  std::string model;
  Sense sense = Sense::minimize;
  Mode mode = Mode::direct;  ///< The one that runs.
  Sizes sizes;
  std::vector<std::string> notes;
  TreeSizes tree;
  Settings settings;  ///< For a run that sends neither a formulation nor a decomposition.
};

class ObjectiveSubstitution;

/// The model behind a plan, in its own sense. It is valid only during the event.
struct Formulation {
  const Problem& written;
  const ObjectiveSubstitution& reduced;
  const Partition* parts;  ///< Of the reduced problem; null if it is solved whole.
  const Settings& settings;
  bool is_only_checked;
};

/// What `--verify` found by solving the model whole.
struct Verification {
  Status status = Status::optimal;
  double objective = na_value;
  bool agrees = true;
  std::string culprit;  ///< The first of the user's cuts that excludes that solve's solution.
};

/// One of the user's cuts, at the end.
struct OwnCutRecord {
  ElementName name;
  std::int64_t cycle = 0;  ///< 0 for a row of the model.
  bool is_binding = false;
};

/// Why the status is what it is, in the model's names.
struct Grounds {
  struct NamedConflict {
    std::vector<std::string> rows;
    std::vector<std::string> bounds;
    bool is_minimal = true;
  };

  std::string reason;  ///< Why there is no optimum, or what went wrong and what to try.
  std::optional<NamedConflict> conflict;
  std::vector<std::pair<std::string, double>> ray;
  std::vector<std::string> remedies;  ///< What had to be done to reach it, a sentence each.
};

/// What fresh samples say of a first decision that came from a sample.
struct Confidence {
  std::int64_t sample = 0;  ///< The size of each.
  MeanInterval objective;
  double gap = 0;    ///< The true optimum is no further from the decision's objective, with 95% confidence.
  int failures = 0;  ///< The samples in which the decision is infeasible.
};

class SolvedTree;

/// In the model's own sense, and for the model as written.
struct Result : SolveReply, Grounds {
  std::optional<Verification> verification;
  std::vector<OwnCutRecord> own_cuts;
  std::shared_ptr<const SolvedTree> tree;
  std::optional<MeanInterval> simulation;  ///< Of the policy that `sddp` found; the objective is then only a bound.
  std::optional<Confidence> confidence;
  std::string caveat;  ///< A note of the plan that even the shortest report must give.
};

class Reporter : public Observer {
 public:
  virtual void on_plan(const Plan& /*plan*/) {}
  /// Follows the plan.
  virtual void on_formulation(const Formulation& /*model*/) {}
  /// Not sent after `--check`.
  virtual void on_result(const Problem& /*written*/, const Result& /*result*/) {}
  /// Whether it reads the result's marginals, which can cost a further solve.
  [[nodiscard]] virtual bool needs_marginals() const { return false; }
};

/// Passes each event to several reporters.
class Reporters : public Reporter {
 public:
  void add(Reporter& reporter) { all_.push_back(&reporter); }

  void on_plan(const Plan& plan) override { tell(&Reporter::on_plan, plan); }
  void on_formulation(const Formulation& model) override { tell(&Reporter::on_formulation, model); }
  void on_choice(Mode mode, std::string_view summary) override { tell(&Reporter::on_choice, mode, summary); }
  void on_decomposition(const Decomposition& parts, const Settings& settings) override {
    tell(&Reporter::on_decomposition, parts, settings);
  }
  void on_evaluation(const Query& query, std::span<const BlockAnswer> answers) override {
    tell(&Reporter::on_evaluation, query, answers);
  }
  void on_cut(const Cut& cut) override { tell(&Reporter::on_cut, cut); }
  void on_block_cuts(std::span<const BlockCut> cuts) override { tell(&Reporter::on_block_cuts, cuts); }
  void on_own_cut(const OwnCutEvent& event) override { tell(&Reporter::on_own_cut, event); }
  void on_kept_cut(const Cut& cut) override { tell(&Reporter::on_kept_cut, cut); }
  void on_stage(const StageEvent& event) override { tell(&Reporter::on_stage, event); }
  void on_node(const NodeEvent& event) override { tell(&Reporter::on_node, event); }
  void on_incumbent(std::span<const double> levels, double objective) override {
    tell(&Reporter::on_incumbent, levels, objective);
  }
  void on_cycle(const Cycle& cycle) override { tell(&Reporter::on_cycle, cycle); }
  void on_note(std::string_view note) override { tell(&Reporter::on_note, note); }
  void on_result(const Problem& written, const Result& result) override { tell(&Reporter::on_result, written, result); }
  [[nodiscard]] bool needs_marginals() const override {
    return std::ranges::any_of(all_, [](const Reporter* reporter) { return reporter->needs_marginals(); });
  }

 private:
  template <class Event, class... Arguments>
  void tell(Event event, const Arguments&... arguments) {
    for (Reporter* reporter : all_) (reporter->*event)(arguments...);
  }

  std::vector<Reporter*> all_;
};

}  // namespace bmc

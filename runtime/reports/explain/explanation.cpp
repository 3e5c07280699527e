#include "runtime/reports/explain/explanation.hpp"

#include <fmt/format.h>

#include <cmath>

#include "compiler/partition/objective.hpp"
#include "runtime/driver/core_problem.hpp"
#include "runtime/reports/explain/algebra.hpp"
#include "runtime/reports/wording.hpp"

namespace bmc {
namespace {

/// After `--check` no run sends its decomposition.
Decomposition decompose_unsolved(const Formulation& model) {
  const Core core = core_problem({.problem = model.reduced.problem(), .parts = *model.parts});
  return decompose(core.problem, *core.parts);
}

std::string what_is_known(const Result& result) {
  const std::string bound =
      std::isfinite(result.bound) ? "no solution can be better than " + number(result.bound) : "there is no bound yet";
  if (result.simulation) return fmt::format("The policy has only been simulated, and {}.", bound);
  if (!result.solution) return fmt::format("No solution is known, and {}.", bound);
  return fmt::format("The best solution has the objective {}, and {}.", number(result.objective), bound);
}

}  // namespace

void Explanation::begin_variant(const std::string& label) { page_.heading(fmt::format("=== {} ===", label)); }

void Explanation::on_plan(const Plan& plan) {
  plan_ = plan;
  settings_ = plan.settings;
  cycles_ = 0;
  stages_.reset();
  narrative_.reset();
  notation_.reset();
}

void Explanation::on_formulation(const Formulation& model) {
  settings_ = model.settings;
  page_.heading(model.parts != nullptr ? "How the model is split" : "The model");
  write_substitutions(page_, model);
  if (model.parts == nullptr) {
    page_.gap();
    write_whole(page_, model.reduced.problem());
    page_.gap();
    const char* cause = settings_.mode == Mode::direct ? "The mode is `direct`"
                        : plan_.notes.empty()          ? "No variable is tagged `master` or `sub`"
                                                       : "One side of the split would be empty";
    page_.say(fmt::format("{}, so the model is solved whole: there are no cycles and no Benders cuts.", cause));
  } else {
    write_placement(page_, model, tagging_);
    if (model.is_only_checked) {
      const Decomposition parts = decompose_unsolved(model);
      write_decomposition(page_, explain::Notation(parts, settings_.cut_groups, plan_.sense));
    }
  }
  if (model.is_only_checked) page_.offer_more();
  page_.flush();
}

void Explanation::on_choice(Mode mode, std::string_view summary) {
  plan_.mode = mode;
  if (!summary.empty()) on_note(fmt::format("`auto` chooses {}.", summary));
}

void Explanation::on_note(std::string_view note) {
  page_.gap();
  page_.say(note);
}

void Explanation::on_decomposition(const Decomposition& parts, const Settings& settings) {
  const bool seeks_any_solution = narrative_.has_value();
  if (narrative_) narrative_->close_point();
  narrative_.reset();
  settings_ = settings;
  notation_.emplace(parts, settings.cut_groups, plan_.sense);
  if (!seeks_any_solution) {
    if (settings.presolve) on_note("From here on, the rows and bounds are those that presolve left.");
    write_decomposition(page_, *notation_);
    page_.offer_more();
  }
  narrative_.emplace(page_, *notation_, settings, cycles_, seeks_any_solution);
  page_.flush();
}

void Explanation::on_cycle(const Cycle& cycle) {
  cycles_ = cycle.number;
  if (narrative_) narrative_->on_cycle(cycle);
  if (stages_) stages_->on_cycle(cycle);
}

void Explanation::on_stage(const StageEvent& event) {
  if (!stages_) stages_.emplace(page_, plan_.sense, plan_.mode);
  stages_->on_stage(event);
}

std::string Explanation::why_optimal(const Result& result) const {
  const std::string objective = number(result.objective);
  if (relative_gap(result.objective, result.bound) > 0 && objective != number(result.bound)) {
    const Gap& gap = settings_.gap;
    const double distance = std::abs(result.objective - result.bound);
    const std::string verdict =
        distance <= gap.allowance(result.objective)
            ? fmt::format("close enough for `gap` {} and `abs-gap` {}", number(gap.relative), number(gap.absolute))
            : "as close as the solver's tolerances allow";
    return fmt::format("The best solution, {}, is {} from the bound, {}. That is {}.", objective, number(distance, 3),
                       number(result.bound), verdict);
  }
  if (plan_.mode == Mode::direct) {
    return fmt::format("A solution with the objective {} was found, and proved optimal{}.", objective,
                       result.nodes > 0 ? " by a search of " + counted(result.nodes, "node") : "");
  }
  return fmt::format(
      "LB and UB have met at {}. The cuts never {} the subproblem, so no solution can beat the master's "
      "bound, and the best solution attains it.",
      objective, plan_.sense == Sense::minimize ? "overestimate" : "underestimate");
}

std::string Explanation::why_stopped(const Result& result) const {
  const bool is_whole = plan_.mode == Mode::direct || !narrative_;
  switch (result.status) {
    case Status::optimal:
      return why_optimal(result);
    case Status::converged:
      return fmt::format(
          "No policy can beat the bound, {}. Along {} with the cuts held fixed, they fell short of each stage's true "
          "worth by so little that the policy is within the gap of that bound, with 95% confidence.",
          number(result.bound), counted(result.simulation ? result.simulation->count : 0, "fresh path"));
    case Status::infeasible:
      return is_whole ? "No point meets all the rows, bounds and integrality, so the model is infeasible."
                      : "No point meets the master's rows and its feasibility cuts. Every solution of the model would, "
                        "so the model is infeasible.";
    case Status::unbounded:
      return "The model has a solution, and a direction in which the objective improves without end, so it is "
             "unbounded.";
    case Status::time_limit:
      return fmt::format("The time limit of {} s was reached. {}", number(settings_.time_limit), what_is_known(result));
    case Status::iteration_limit:
      return fmt::format("The limit of {} was reached. {}", counted(settings_.iteration_limit, "cycle"),
                         what_is_known(result));
    case Status::interrupted:
      return "It was interrupted. " + what_is_known(result);
    default:
      return result.reason;
  }
}

void Explanation::on_result(const Problem& /*written*/, const Result& result) {
  if (narrative_) narrative_->close_point();
  page_.offer_more();
  page_.heading("Why the run stopped");

  page_.say(why_stopped(result));
  for (const std::string& line : own_cut_summary(result.own_cuts)) page_.say("Your cuts " + line + ".");
  page_.flush();
}

}  // namespace bmc

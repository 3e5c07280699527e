#include "runtime/driver/staged.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "grammar/wording/counted.hpp"
#include "runtime/driver/core_problem.hpp"
#include "runtime/driver/export.hpp"
#include "runtime/driver/measures.hpp"
#include "runtime/driver/options.hpp"
#include "runtime/driver/restate.hpp"
#include "runtime/driver/scenarios.hpp"
#include "runtime/formats/file_kind.hpp"
#include "runtime/machine/memory.hpp"

namespace bmc {
namespace {

TreeSolver solver_for(const SolveRequest& request, Orders orders) {
  orders.flags.insert(orders.flags.begin(), request.options.begin(), request.options.end());
  const Settings settings = apply_options(orders.flags);
  const Stop stop(std::min(settings.time_limit, request.nested_seconds.value_or(infinity)), orders.interrupt);
  if (settings.sample > 0) {
    const bool has_two = request.staged->stage_count() == 2;
    orders.notes.push_back(
        fmt::format("The result is an estimate, from a sample of {}{} with seed {}.", has_two ? "" : "at most ",
                    counted(settings.sample, has_two ? "scenario" : "outcome") + (has_two ? "" : " for each stage"),
                    settings.seed));
  }
  return {request.model, request.staged->core.sense, std::move(orders), settings, stop};
}

class StagedSolve {
 public:
  StagedSolve(const SolveRequest& request, const Orders& orders, Reporter& reporter)
      : request_(request),
        program_(*request.staged),
        reporter_(reporter),
        solver_(solver_for(request, orders)),
        core_(core_problem({program_.core}).problem) {}

  Result run() {
    std::optional<ScenarioTree> tree;
    try {
      tree = grow({solver_.settings.sample, solver_.settings.seed});
    } catch (const Stopped& stopped) {
      reporter_.on_plan(plan_of_core());
      return finish(request_.problem, {{.status = stopped.status, .seconds = solver_.stop.seconds()}});
    }
    if (kind_of(solver_.orders.write) == FileKind::smps_core) return write(*tree);
    const bool is_plain = !program_.as_written && program_.stage_count() == 2 && !solver_.takes_passes();
    return is_plain ? solve_plainly(std::move(*tree)) : solve_for_policy(*tree);
  }

 private:
  [[nodiscard]] ScenarioTree grow(Sample sample) const {
    return grow_tree(program_, core_, sample, memory_at_hand(), solver_.stop);
  }

  [[nodiscard]] Plan plan_of_core() const {
    return {request_.model,
            solver_.sense,
            solver_.settings.mode,
            {core_.row_count(), core_.column_count(), static_cast<std::int64_t>(core_.rows.nonzeros())},
            solver_.orders.notes};
  }

  Result write(const ScenarioTree& tree) {
    UntilResult(reporter_, tree).on_plan(plan_of_core());
    reporter_.on_note(export_tree(solver_.orders.write, request_.model, tree, solver_.sense, solver_.orders.notes));
    if (solver_.settings.risk.is_averse())
      reporter_.on_note("SMPS cannot hold the risk, so give `--cvar-weight` and `--cvar-tail` again.");
    return finish(request_.problem, {});
  }

  /// What is shown of a program that is its own core.
  [[nodiscard]] Problem first_stage(const ScenarioTree& tree) const {
    Problem first = tree.first;
    if (solver_.sense == Sense::maximize) flip_sense(first);
    return first;
  }

  /// Such a program with two stages needs no policy, which saves the room of its tree.
  Result solve_plainly(ScenarioTree tree) {
    const Orders orders = solver_.plain_orders();
    UntilResult listener(reporter_, tree);
    TwoStage parts = two_stage(tree, solver_.sense, solver_.settings.risk);
    tree.forks = {};
    const int columns = tree.first.column_count();
    if (!suits_scenarios(parts, orders)) {
      const SolveRequest whole = deterministic_equivalent(request_.model, parts);
      Result result = solve(whole, orders, listener);
      if (result.solution) assess_sample(std::span(result.solution->column_levels).first(columns), result);
      return finish(whole.problem, std::move(result));
    }
    Result result = solve_scenarios(request_.model, std::move(parts), orders, listener);
    const Problem first = first_stage(tree);
    if (result.solution) {
      result.solution->column_levels.resize(columns);
      result.solution->column_levels.shrink_to_fit();
      add_row_levels(first, *result.solution);
      assess_sample(result.solution->column_levels, result);
    }
    return finish(first, std::move(result));
  }

  Result solve_for_policy(const ScenarioTree& tree) {
    auto [result, policy, curves] = solver_.solve(tree, reporter_);
    const Problem first = program_.as_written ? Problem{} : first_stage(tree);
    const Problem& written = program_.as_written ? request_.problem : first;
    if (policy) {
      result.scenarios = result.tree =
          std::make_shared<const SolvedTree>(program_, tree, std::move(*policy), std::move(curves));
      Solution& solution = result.solution.emplace(Solution{.column_levels = result.tree->means(result.objective)});
      add_row_levels(written, solution);
      for (const int row : program_.uneven_rows) solution.row_levels[row] = na_value;
      if (is_verdict(result.status)) measure(tree, result);
    }
    return finish(written, std::move(result));
  }

  void measure(const ScenarioTree& tree, Result& result) {
    const double optimum = solver_.sign() * result.objective;
    const std::vector<double>& first = result.tree->policy.first.levels;
    if (program_.wants_evpi) result.evpi = value_of_information(solver_, tree, optimum, reporter_);
    if (program_.wants_vss) result.vss = value_of_solution(solver_, tree, optimum, reporter_);
    if (request_.marginals_read) {
      if (const Solution prices = marginals_of(solver_, tree, first, reporter_); !prices.column_marginals.empty())
        program_.price_as_written(prices, *result.solution);
    }
    if (program_.stage_count() == 2) assess_sample(first, result);
  }

  void assess_sample(std::span<const double> first, Result& result) {
    if (solver_.settings.sample == 0 || !solver_.orders.assesses_samples || !is_verdict(result.status)) return;
    try {
      result.confidence = confidence_in(solver_, first, [this](Sample sample) { return grow(sample); });
    } catch (const Stopped&) {
      result.confidence.reset();
    }
    if (!result.confidence)
      reporter_.on_note("There are no confidence intervals, since the fresh samples could not all be solved.");
  }

  Result finish(const Problem& written, Result result) {
    if (solver_.settings.sample > 0) result.caveat = solver_.orders.notes.back();
    result.stop = solver_.orders.stops_at_plan() || solver_.stop.reason() == Status::interrupted;
    if (!solver_.orders.stops_at_plan()) reporter_.on_result(written, result);
    return result;
  }

  const SolveRequest& request_;
  const StagedProgram& program_;
  Reporter& reporter_;
  TreeSolver solver_;
  Problem core_;
};

}  // namespace

Result solve_staged(const SolveRequest& request, const Orders& orders, Reporter& reporter) {
  return StagedSolve(request, orders, reporter).run();
}

}  // namespace bmc

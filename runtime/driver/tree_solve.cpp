#include "runtime/driver/tree_solve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "grammar/wording/counted.hpp"
#include "runtime/driver/options.hpp"
#include "runtime/driver/restate.hpp"
#include "runtime/driver/scenarios.hpp"
#include "runtime/machine/memory.hpp"
#include "runtime/stochastic/multistage.hpp"

namespace bmc {
namespace {

/// In nonzeros of the deterministic equivalent.
constexpr double most_for_a_side_question = 2e6;
constexpr double most_for_nested_in_auto = 5e7;
constexpr double bytes_for_each_nonzero = 250;
/// A whole pass keeps the levels of every node.
constexpr double bytes_for_each_level = 24;

double size_of(const ScenarioTree::Extent& extent) { return extent.nonzeros + extent.rows + extent.columns; }

/// `tree` has this many scenarios, in words.
std::string scenarios_of(const ScenarioTree& tree) { return counted_roughly(tree.extent().scenarios, "scenario"); }

TreeResult with_policy(Result result, const std::function<Policy(std::span<const double>)>& policy_at) {
  std::optional<Policy> policy;
  if (result.solution) policy = policy_at(result.solution->column_levels);
  result.solution.reset();
  return {std::move(result), std::move(policy)};
}

TreeResult solve_equivalent(const TreeSolver& solver, const ScenarioTree& tree, Orders orders, Reporter& reporter) {
  if (const double size = size_of(tree.extent()); size * bytes_for_each_nonzero > memory_at_hand() || size > 1e9) {
    throw ModelError(
        fmt::format("the deterministic equivalent of {} is too large to be built", scenarios_of(tree)),
        later_integer(tree)
            ? "only it can hold integer variables after the first stage; draw fewer outcomes with `--sample N`"
            : "use `--mode sddp`, or draw fewer outcomes with `--sample N`");
  }
  Equivalent whole(tree, solver.settings.risk);
  SolveRequest request{.model = solver.model, .problem = std::move(whole.problem)};
  if (solver.sense == Sense::maximize) flip_sense(request.problem);
  request.levels.resize(request.problem.column_count());
  orders.flags.push_back({"mode", "direct"});
  return with_policy(solve(request, orders, reporter),
                     [&](std::span<const double> levels) { return whole.policy_at(levels); });
}

TreeResult solve_two_stages(const TreeSolver& solver, const ScenarioTree& tree, Reporter& reporter) {
  const Risk& risk = solver.settings.risk;
  const Orders orders = solver.plain_orders();
  TwoStage program = two_stage(tree, solver.sense, risk);
  Result result = suits_scenarios(program, orders)
                      ? solve_scenarios(solver.model, std::move(program), orders, reporter)
                      : solve(deterministic_equivalent(solver.model, program), orders, reporter);
  return with_policy(std::move(result),
                     [&](std::span<const double> levels) { return two_stage_policy(tree, risk, levels); });
}

Settings settings_for_passes(const TreeSolver& solver, const ScenarioTree& tree) {
  constexpr int groups_in_auto = 16;
  const bool is_auto = solver.settings.mode == Mode::automatic;
  const bool is_vast = tree.shares_forks() && size_of(tree.extent()) > most_for_nested_in_auto;
  const Mode mode = !is_auto ? solver.settings.mode : is_vast ? Mode::sddp : Mode::nested;
  Settings defaults{.variable_bounds = is_auto};
  if (is_auto) defaults.cut_groups = groups_in_auto;
  if (mode == Mode::sddp) {
    defaults.cut_groups = 1;
    defaults.gap.relative = tolerance.sampled_gap;
  }
  Settings settings = apply_options(solver.orders.flags, defaults);
  settings.mode = mode;
  if (settings.only_own_cuts)
    throw ModelError("`cuts none` would leave the stages without any cut", "choose `multi`, `single` or a number");
  if (mode == Mode::nested && tree.shares_forks() && tree.extent().columns * bytes_for_each_level > memory_at_hand()) {
    throw ModelError(fmt::format("the tree has {}, which is too many for `nested`", scenarios_of(tree)),
                     "use `--mode sddp`, which samples it, or draw fewer outcomes with `--sample N`");
  }
  return settings;
}

Sizes sizes_of_one_path(const ScenarioTree& tree) {
  Sizes sizes{tree.core_rows, tree.core_columns, static_cast<std::int64_t>(tree.first.rows.nonzeros())};
  for (int fork = 0; fork != no_fork; fork = tree.forks[fork].next.front()) {
    const Block& block = tree.forks[fork].branches.front();
    sizes.nonzeros += static_cast<std::int64_t>(block.recourse->rows.nonzeros() + block.technology->nonzeros());
  }
  return sizes;
}

/// A verdict without an optimum gets its grounds from the deterministic equivalent, which may also overturn it.
Verdict judge(const TreeSolver& solver, const ScenarioTree& tree, StagedOutcome& outcome, Reporter& reporter) {
  const Status status = outcome.status;
  Verdict verdict{outcome};
  if (status != Status::infeasible && status != Status::unbounded && status != Status::numerical_error) return verdict;
  verdict.objective = infinity;
  if (!is_small(tree)) {
    verdict.reason = status == Status::infeasible  ? "No first decision lets every scenario go on to its last stage."
                     : status == Status::unbounded ? "The objective improves without end."
                                                   : "Numerical trouble: " + outcome.trouble + ".";
    return verdict;
  }
  const Equivalent whole(tree, solver.settings.risk);
  const Problem& problem = whole.problem;
  verdict = Judge{problem,
                  {problem.row_count(), problem.column_count()},
                  solver.settings.gap,
                  solver.stop,
                  reporter,
                  solver.settings.solver}
                .check(std::move(verdict), Provenance::reformulated);
  if (std::isfinite(verdict.objective)) outcome.policy = whole.policy_at(verdict.levels);
  return verdict;
}

TreeResult solve_in_passes(const TreeSolver& solver, const ScenarioTree& tree, Reporter& reporter) {
  const Settings settings = settings_for_passes(solver, tree);
  const bool is_auto = solver.settings.mode == Mode::automatic;
  reporter.on_plan(
      {solver.model, solver.sense, solver.settings.mode, sizes_of_one_path(tree), solver.orders.notes, {}, settings});
  if (solver.orders.check_only) return {{{.stop = true}}};
  if (is_auto) {
    reporter.on_choice(
        settings.mode,
        fmt::format("{}, for a tree that is {}: {}", to_string(settings.mode),
                    settings.mode == Mode::sddp ? "too large to list" : "small enough to list", as_flags(settings)));
  }
  StagedOutcome outcome = solve_by_passes(tree, settings, is_auto, solver.sense, solver.stop, reporter);
  Verdict verdict = judge(solver, tree, outcome, reporter);
  const double sign = solver.sign();
  TreeResult solved;
  static_cast<Grounds&>(solved.result) = verdict;
  solved.result.status = verdict.status;
  solved.result.bound = (sign * verdict.bound) + 0.0;
  solved.result.seconds = solver.stop.seconds();
  solved.result.iterations = verdict.cycles;
  solved.result.nodes = verdict.nodes;
  if (std::isfinite(verdict.objective)) {
    solved.result.objective = (sign * verdict.objective) + 0.0;
    if (bounds_meet(verdict.bound, verdict.objective)) solved.result.bound = solved.result.objective;
    if (outcome.simulation) solved.result.simulation = outcome.simulation->times(sign);
    solved.policy = std::move(outcome.policy);
    solved.curves = std::move(outcome.curves);
  }
  return solved;
}

/// Against the deterministic equivalent, with a time limit of its own.
void verify(TreeSolver solver, const ScenarioTree& tree, TreeResult& solved) {
  solver.stop = Stop(solver.settings.time_limit, solver.orders.interrupt);
  Orders orders = solver.plain_orders();
  orders.verify = false;
  Reporter silent;
  const Result whole = solve_equivalent(solver, tree, orders, silent).result;
  solved.result.verification = compare(solved.result, whole, solver.sense);
}

}  // namespace

bool is_small(const ScenarioTree& tree) { return size_of(tree.extent()) <= most_for_a_side_question; }

UntilResult::UntilResult(Reporter& reporter, const ScenarioTree& tree) {
  add(reporter);
  for (const StageShape& stage : tree.stages) sizes_.stages.push_back(stage.name);
  sizes_.scenarios = tree.extent().scenarios;
}

void UntilResult::on_plan(const Plan& plan) {
  Plan with_tree = plan;
  with_tree.tree = sizes_;
  Reporters::on_plan(with_tree);
}

Orders TreeSolver::plain_orders() const {
  Orders plain = orders;
  plain.flags.insert(plain.flags.end(), {{"sample", "0"}, {"cvar-weight", "0"}});
  plain.seconds_spent = stop.seconds();
  return plain;
}

TreeResult TreeSolver::solve(const ScenarioTree& tree, Reporter& reporter) const {
  UntilResult listener(reporter, tree);
  if (tree.stages.size() == 2 && !takes_passes()) return solve_two_stages(*this, tree, listener);
  if (settings.mode == Mode::direct || !orders.write.empty())
    return solve_equivalent(*this, tree, plain_orders(), listener);
  if (settings.mode != Mode::automatic && !takes_passes()) {
    throw ModelError(
        fmt::format("`{}` takes two stages, and this program has {}", to_string(settings.mode), tree.stages.size()),
        "use `nested`, `sddp`, `direct` or `auto`");
  }
  if (const std::optional<int> integer = later_integer(tree)) {
    const std::string fact = to_string(tree.names->column(*integer)) + " is integer and comes after the first stage";
    if (takes_passes())
      throw ModelError(fmt::format("{}, where the cuts of `{}` would relax it", fact, to_string(settings.mode)),
                       "use `auto`, which solves such a program exactly");
    Orders whole = plain_orders();
    whole.notes.push_back(fact + ", so the model is solved whole.");
    return solve_equivalent(*this, tree, whole, listener);
  }
  TreeResult solved = solve_in_passes(*this, tree, listener);
  if (orders.verify && !orders.check_only && solved.result.status != Status::interrupted) verify(*this, tree, solved);
  return solved;
}

std::pair<double, double> TreeSolver::bounds_of(const ScenarioTree& tree) const {
  TreeSolver aside = *this;
  aside.orders = {.flags = orders.flags, .interrupt = orders.interrupt};
  aside.orders.flags.insert(aside.orders.flags.end(), {{"mode", "auto"}, {"iteration-limit", "none"}, {"cuts", "16"}});
  aside.settings = apply_options(aside.orders.flags);
  Reporter silent;
  const Result result = aside.solve(tree, silent).result;
  if (result.status == Status::infeasible) return {infinity, infinity};
  if (result.status == Status::unbounded) return {-infinity, -infinity};
  if (!is_verdict(result.status)) return {na_value, na_value};
  return {sign() * result.bound, sign() * result.objective};
}

}  // namespace bmc

#include "runtime/driver/presolved.hpp"

#include <fmt/format.h>

#include <cmath>

#include "compiler/matrix/restriction.hpp"
#include "grammar/wording/counted.hpp"
#include "runtime/engines/presolve/presolve.hpp"
#include "runtime/numerics/feasibility.hpp"
#include "runtime/numerics/points.hpp"

namespace bmc {
namespace {

std::vector<int> in_master(const std::vector<int>& blocks) {
  std::vector<int> members;
  for (int k = 0; k < std::ssize(blocks); ++k) {
    if (blocks[k] == Partition::master) members.push_back(k);
  }
  return members;
}

bool has_infeasible_start(const Core& core, const Settings& settings) {
  if (!core.parts || !settings.start) return false;
  const std::vector<int> columns = in_master(core.parts->column_block);
  const Problem master = restricted(core.problem, in_master(core.parts->row_block), columns);
  return find_violation(master, rounded_where_near(master, select<double>(core.levels, columns))).has_value();
}

/// Each column keeps its side and its declared subproblem. Other blocks are found anew, since they may fall apart.
Partition partition_again(const Presolved& reduced, const Partition& before, const Tags& tags) {
  using Kind = Placement::Kind;
  Tags kept{.subproblems = tags.subproblems};
  for (const int column : reduced.columns) {
    if (before.column_block[column] == Partition::master) {
      kept.columns.push_back({Kind::master});
    } else {
      const bool is_declared = column < std::ssize(tags.columns) && tags.columns[column].kind == Kind::named_sub;
      kept.columns.push_back(is_declared ? tags.columns[column] : Placement{Kind::any_sub});
    }
  }
  return partition(reduced.problem, kept);
}

Core carried_over(const Core& core, const Presolved& reduced, const Tags& tags, Observer& observer) {
  Core rest{reduced.problem, rounded(reduced.problem, select<double>(core.levels, reduced.columns))};
  if (!core.parts) return rest;
  rest.parts = partition_again(reduced, *core.parts, tags);
  if (rest.parts->block_count() == 0 || rest.parts->master_column_count() == 0) {
    observer.on_note(fmt::format("Presolve left no variable in {}, so the rest is solved whole.",
                                 rest.parts->block_count() == 0 ? "a subproblem" : "the master"));
    rest.parts.reset();
  }
  return rest;
}

std::string summary(const Problem& core, const Presolved& reduced) {
  return fmt::format("Presolve removed {} and {}, and tightened {} and the coefficients of {}.",
                     counted(core.row_count() - reduced.problem.row_count(), "row"),
                     counted(core.column_count() - reduced.problem.column_count(), "column"),
                     counted(reduced.tightened_bounds, "bound"), counted(reduced.tightened_rows, "row"));
}

}  // namespace

Outcome solve_presolved(const Core& core, const Tags& tags, const Settings& settings, const Stop& stop,
                        Observer& observer, const CoreSolver& solver) {
  // The solver refuses such a start, in terms of the model as written.
  if (has_infeasible_start(core, settings)) return solver(core, settings);
  std::optional<Presolved> reduced;
  try {
    reduced = presolve(core.problem, stop);
  } catch (const Stopped& stopped) {
    return {.status = stopped.status};
  }
  if (!reduced) {
    observer.on_note("Presolve met a contradiction, so the model is solved as written.");
    return solver(core, settings);
  }
  observer.on_note(summary(core.problem, *reduced));
  const Problem& rest = reduced->problem;
  if (rest.column_count() == 0 && rest.row_count() == 0) {
    observer.on_choice(Mode::direct, "");
    observer.on_note("Presolve solved the whole model.");
    return {.objective = rest.offset, .bound = rest.offset, .levels = reduced->fixed_levels};
  }
  const Core smaller = carried_over(core, *reduced, tags, observer);
  Settings adapted = settings;
  adapted.marginals = false;  // Those of the reduced problem are of no use.
  if (has_infeasible_start(smaller, settings)) {
    observer.on_note("Presolve has excluded the starting point, so it is not used.");
    adapted.start = false;
  }
  Outcome outcome = solver(smaller, adapted);
  if (std::isfinite(outcome.objective)) outcome.levels = reduced->restore(outcome.levels);
  outcome.duals.clear();
  outcome.direction.clear();
  outcome.suspects.clear();
  return outcome;
}

}  // namespace bmc

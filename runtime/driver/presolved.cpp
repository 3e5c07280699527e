#include "runtime/driver/presolved.hpp"

#include <fmt/format.h>

#include <cmath>

#include "compiler/matrix/restriction.hpp"
#include "grammar/wording/counted.hpp"
#include "runtime/engines/presolve/presolve.hpp"
#include "runtime/numerics/feasibility.hpp"

namespace bmc {
namespace {

std::vector<int> in_master(const std::vector<int>& blocks) {
  std::vector<int> members;
  for (int k = 0; k < std::ssize(blocks); ++k) {
    if (blocks[k] == Partition::master) members.push_back(k);
  }
  return members;
}

bool has_infeasible_start(const Problem& problem, const Approach& approach) {
  if (!approach.parts || !approach.settings.start) return false;
  const std::vector<int> columns = in_master(approach.parts->column_block);
  const Problem master = restricted(problem, in_master(approach.parts->row_block), columns);
  std::vector<double> start = select<double>(approach.levels, columns);
  for (int k = 0; k < master.column_count(); ++k) {
    const bool is_near = std::abs(start[k] - std::round(start[k])) <= tolerance.integrality;
    if (master.kind[k] == ColumnKind::integer && is_near) start[k] = std::round(start[k]);
  }
  return find_violation(master, start).has_value();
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

Approach carried_over(Approach approach, const Presolved& reduced, const Tags& tags, Observer& observer) {
  approach.levels = rounded(reduced.problem, select<double>(approach.levels, reduced.columns));
  if (!approach.parts) return approach;
  approach.parts = partition_again(reduced, *approach.parts, tags);
  if (approach.parts->block_count() == 0 || approach.parts->master_column_count() == 0) {
    observer.on_note(fmt::format("Presolve left no variable in {}, so the rest is solved whole.",
                                 approach.parts->block_count() == 0 ? "a subproblem" : "the master"));
    approach.parts.reset();
  } else if (has_infeasible_start(reduced.problem, approach)) {
    observer.on_note("Presolve has excluded the starting point, so it is not used.");
    approach.settings.start = false;
  }
  return approach;
}

std::string summary(const Problem& core, const Presolved& reduced) {
  return fmt::format("Presolve removed {} and {}, and tightened {} and the coefficients of {}.",
                     counted(core.row_count() - reduced.problem.row_count(), "row"),
                     counted(core.column_count() - reduced.problem.column_count(), "column"),
                     counted(reduced.tightened_bounds, "bound"), counted(reduced.tightened_rows, "row"));
}

}  // namespace

Outcome solve_presolved(const Problem& core, const Tags& tags, const Approach& approach, const Stop& stop,
                        Observer& observer, const CoreSolver& solver) {
  // The solver refuses such a start, in terms of the model as written.
  if (has_infeasible_start(core, approach)) return solver(core, approach);
  std::optional<Presolved> reduced;
  try {
    reduced = presolve(core, stop);
  } catch (const Stopped& stopped) {
    return {.status = stopped.status};
  }
  if (!reduced) {
    observer.on_note("Presolve met a contradiction, so the model is solved as written.");
    return solver(core, approach);
  }
  observer.on_note(summary(core, *reduced));
  const Problem& rest = reduced->problem;
  if (rest.column_count() == 0 && rest.row_count() == 0) {
    observer.on_choice(Mode::direct, "");
    observer.on_note("Presolve solved the whole model.");
    return {.objective = rest.offset, .bound = rest.offset, .levels = reduced->fixed_levels};
  }
  Outcome outcome = solver(rest, carried_over(approach, *reduced, tags, observer));
  if (std::isfinite(outcome.objective)) outcome.levels = reduced->restore(outcome.levels);
  outcome.duals.clear();
  if (outcome.status == Status::infeasible) {
    outcome.reason += " Presolve may have folded other rows into these rows and bounds; switch it off to see them.";
  }
  return outcome;
}

}  // namespace bmc

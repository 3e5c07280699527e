#include "runtime/decomposition/benders.hpp"

#include <algorithm>
#include <cmath>

#include "compiler/matrix/restriction.hpp"
#include "grammar/wording/counted.hpp"
#include "runtime/decomposition/enumerate/enumerated_master.hpp"
#include "runtime/decomposition/loop/unbounded_master.hpp"
#include "runtime/decomposition/master/linear_master.hpp"
#include "runtime/decomposition/modes/classic.hpp"
#include "runtime/decomposition/modes/single_tree.hpp"
#include "runtime/decomposition/own/user_cuts.hpp"
#include "runtime/decomposition/reformulations/feasibility_only.hpp"
#include "runtime/decomposition/reformulations/implied_links.hpp"
#include "runtime/decomposition/reformulations/tighten.hpp"
#include "runtime/decomposition/subproblem/integer.hpp"
#include "runtime/decomposition/suspects.hpp"
#include "runtime/decomposition/techniques/block_cuts.hpp"
#include "runtime/decomposition/techniques/combinatorial.hpp"
#include "runtime/decomposition/techniques/integer_blocks.hpp"
#include "runtime/decomposition/techniques/kept_cuts.hpp"
#include "runtime/decomposition/techniques/lookout.hpp"
#include "runtime/decomposition/techniques/lp_phase.hpp"
#include "runtime/decomposition/techniques/marginals.hpp"
#include "runtime/decomposition/techniques/node_cuts.hpp"
#include "runtime/decomposition/techniques/pareto.hpp"
#include "runtime/decomposition/techniques/patience.hpp"
#include "runtime/decomposition/techniques/root_cuts.hpp"
#include "runtime/decomposition/techniques/rounding.hpp"
#include "runtime/numerics/feasibility.hpp"
#include "runtime/numerics/points.hpp"

namespace bmc {
namespace {

Proposal checked_start(const Problem& master, const std::vector<double>& levels) {
  Proposal start{.levels = rounded_where_near(master, levels), .origin = Origin::start};
  if (const auto violation = find_violation(master, start.levels)) {
    throw ModelError("the starting point is infeasible for the master: " + *violation,
                     "set the master variables' `.l` to a feasible point, or switch `start` off");
  }
  return start;
}

/// The masters, and the techniques that the settings, the structure and the user call for, in the order of their say.
struct Outfit {
  /// No constructor, since a limit may strike midway, and what is plugged in by then must live on.
  void equip(Run& run, UserPart* user, CutMemory* memory) {
    const Settings& settings = run.settings();
    master.emplace(run.parts(), settings, run.stop());

    if (settings.mode == Mode::enumerate) listed.emplace(run);
    if (CutLedger::is_needed(run.parts(), settings)) run.plug_in(ledger.emplace());
    if (run.parts().has_integer_blocks()) run.plug_in(integer_blocks.emplace());
    if (settings.pareto) run.plug_in(pareto.emplace(run.parts()));
    if (settings.combinatorial) run.plug_in(combinatorial.emplace());
    if (memory != nullptr) run.plug_in(kept.emplace(run, *master, listed ? &*listed : nullptr, *memory));
    // Work on other ranks is not counted, and `feasibility-only` leaves no whole model to put together.
    if (settings.hand_over != HandOver::off && !run.has_workers() && !settings.feasibility_only) {
      run.plug_in(lookout.emplace(run));
      in_the_tree.push_back(&*lookout);
    }
    if (user != nullptr) {
      run.plug_in(user_cuts.emplace(run, *master, *user));
      in_the_tree.push_back(&*user_cuts);
    }
  }

  std::optional<LinearMaster> master;

  std::optional<EnumeratedMaster> listed;
  std::optional<CutLedger> ledger;
  std::optional<IntegerBlocks> integer_blocks;
  std::optional<ParetoCuts> pareto;
  std::optional<CombinatorialCuts> combinatorial;
  std::optional<KeptCuts> kept;
  std::optional<Lookout> lookout;
  std::optional<UserCuts> user_cuts;
  std::vector<TreePlugin*> in_the_tree;
};

Ending search_one_tree(Run& run, LinearMaster& master, std::vector<TreePlugin*> plugins, bool owes_block_cuts) {
  Rounding rounding(run, master);
  NodeCuts node_cuts(run, master);
  run.plug_in(node_cuts);
  if (run.settings().heuristics) plugins.push_back(&rounding);
  if (run.settings().node_cuts != Cutting::off) plugins.push_back(&node_cuts);
  if (!owes_block_cuts) return single_tree(run, master, plugins);

  Patience patience(run);
  plugins.push_back(&patience);
  try {
    return single_tree(run, master, plugins);
  } catch (const Impatient&) {
    plugins.pop_back();
  }
  cut_blocks(run, master);
  return single_tree(run, master, plugins);
}

Ending run_mode(Run& run, std::optional<Proposal> start, Outfit& outfit) {
  const Settings& settings = run.settings();
  LinearMaster& master = *outfit.master;
  std::optional<EnumeratedMaster>& listed = outfit.listed;
  if (!start && outfit.kept) start = outfit.kept->start();

  const bool is_lp = !has_discrete_part(run.parts().master);
  if (settings.lp_phase || (is_lp && settings.stabilize != Stabilize::none)) {
    if (const auto ending = lp_phase(run, master, std::exchange(start, {}), listed ? &*listed : nullptr))
      return *ending;
  }
  if (listed) {
    run.plug_in(*listed);
    return classic(run, *listed, start);
  }
  const bool has_block_cuts = settings.block_cuts != Cutting::off && !is_lp && can_cut_blocks(run);
  const bool is_late = has_block_cuts && settings.block_cuts == Cutting::late && settings.mode == Mode::single_tree &&
                       !Patience(run).has_run_out();
  const bool cuts_blocks = has_block_cuts && !is_late;
  const bool cuts_root = !is_lp && (cuts_blocks || settings.root_cuts);
  if (cuts_root || settings.mode == Mode::single_tree) {
    if (const auto ending = bound_master(run, master, std::exchange(start, {}))) return *ending;
  }
  if (cuts_blocks) cut_blocks(run, master);
  if (cuts_root && settings.root_cuts) cut_root(run, master);
  return settings.mode == Mode::single_tree ? search_one_tree(run, master, outfit.in_the_tree, is_late)
                                            : classic(run, master, start, settings.master_gap);
}

/// Puts the master's and the blocks' parts of the incumbent together.
void assemble(Run& run, Outfit& outfit, Outcome& outcome) {
  const Decomposition& parts = run.parts();
  outcome.levels.assign(parts.column_count, 0);
  for (std::size_t k = 0; k < parts.master_columns.size(); ++k)
    outcome.levels[parts.master_columns[k]] = run.incumbent()[k];
  const std::span<const BlockAnswer> answers = run.incumbent_answers();
  for (std::size_t k = 0; k < parts.blocks.size(); ++k) {
    const Block& block = parts.blocks[k];
    for (int j = 0; j < block.column_count(); ++j) outcome.levels[block.columns[j]] = answers[k].levels[j];
  }
  if (!run.settings().marginals || outcome.status == Status::numerical_error) return;
  if (outfit.lookout && outfit.lookout->has_taken_over()) return;
  try {
    if (outfit.ledger) {
      outcome.duals = outfit.ledger->duals(run);
    } else if (std::ranges::count(parts.master.kind, ColumnKind::continuous) == 0) {
      outcome.duals = duals_of_blocks(run, answers);
    }
  } catch (const Stopped&) {
    return;  // The solution stands, without marginals.
  } catch (const NumericalTrouble&) {
    return;
  }
}

/// Takes the point and the bound of the whole model's searches, where they are better.
void merge(const Decomposition& parts, Lookout& lookout, Outcome& outcome) {
  lookout.gather();
  const MipResult& best = lookout.best();
  outcome.nodes += lookout.nodes();
  if (best.objective < outcome.objective) {
    std::vector<int> columns = parts.master_columns;
    for (const Block& block : parts.blocks) columns.insert(columns.end(), block.columns.begin(), block.columns.end());
    outcome.objective = best.objective;
    outcome.levels = spread(best.levels, columns, parts.column_count);
    outcome.duals.clear();
  }
  outcome.bound = std::min(std::max(outcome.bound, best.bound), outcome.objective);
}

Status run_to_the_end(Run& run, const std::optional<Proposal>& start, Outfit& outfit) {
  try {
    const Ending ending = run_mode(run, start, outfit);
    return ending == Ending::converged           ? Status::optimal
           : ending == Ending::master_infeasible ? Status::infeasible
                                                 : Status::unbounded;
  } catch (const Outrun&) {
    if (run.has_news()) run.end_cycle();
    return outfit.lookout->finish();
  }
}

/// The status is `unbounded` for a model that has no finite optimum, whether or not it has a solution.
Outcome attempt(Run& run, const std::optional<Proposal>& start, UserPart* user = nullptr, CutMemory* memory = nullptr) {
  Outfit outfit;
  Outcome outcome;
  try {
    outfit.equip(run, user, memory);
    outcome.status = run_to_the_end(run, start, outfit);
  } catch (const Stopped& stopped) {
    outcome.status = stopped.status;
  } catch (const NumericalTrouble& trouble) {
    outcome.status = Status::numerical_error;
    outcome.trouble = trouble.what();
  }
  if (run.has_news()) run.end_cycle();
  if (const std::string traffic = run.generator().solvers().traffic(); !traffic.empty())
    run.observer().on_note(traffic);
  outcome.cycles = run.tally().cycles();
  outcome.nodes = run.tally().nodes();
  constexpr int rows_worth_narrowing = 1000;
  const bool is_large = run.parts().row_count >= rows_worth_narrowing;
  if (outcome.status == Status::unbounded) {
    if (is_large) outcome.direction = ray_of_a_block(run.parts(), run.generator().answers(), run.stop());
    return outcome;
  }
  outcome.bound = run.lower();
  outcome.objective = run.upper();
  if (std::isfinite(outcome.objective)) assemble(run, outfit, outcome);
  if (outfit.lookout && (outfit.lookout->has_taken_over() || outcome.status > Status::unbounded))
    merge(run.parts(), *outfit.lookout, outcome);
  constexpr double seconds_for_narrowing = 2;
  if (outcome.status == Status::infeasible && is_large)
    outcome.suspects = suspect_rows(run.parts(), run.feasibility_cuts(), run.stop().within(seconds_for_narrowing));
  return outcome;
}

template <class Choice>
void remove_costs(std::vector<Block>& blocks, const Choice& is_chosen) {
  std::shared_ptr<const Problem> original;
  std::shared_ptr<Problem> costless;
  for (Block& block : blocks) {
    if (!is_chosen(block)) continue;
    if (block.recourse != original) {
      original = block.recourse;
      costless = std::make_shared<Problem>(*original);
      std::ranges::fill(costless->cost, 0);
    }
    block.recourse = costless;
  }
}

Decomposition without_costs(Decomposition parts) {
  std::ranges::fill(parts.master.cost, 0);
  remove_costs(parts.blocks, [](const Block& /*block*/) { return true; });
  for (Block& block : parts.blocks) block.cost_row = -1;
  return parts;
}

void add_derived_rows(Decomposition& parts, const Settings& settings, const Stop& stop, Observer& observer) {
  if (const std::int64_t links = settings.strengthen ? add_implied_links(parts) : 0)
    observer.on_note("Strengthening added " + counted(links, "row") + " of the form x <= u*y to the blocks.");
  if (const int added = settings.tighten ? tighten(parts, stop) : 0)
    observer.on_note("Tightening added " + counted(added, "row") + " to the master.");
}

}  // namespace

Outcome solve_by_benders(BendersInput& input, const Settings& settings, const Stop& stop, Observer& observer) {
  check_integer_blocks(input.parts, settings);
  // A scenario that cannot happen must still be feasible, but costs nothing, even if it is unbounded.
  remove_costs(input.parts.blocks, [](const Block& block) { return block.weight == 0; });
  std::optional<Proposal> start;
  if (settings.start) start = checked_start(input.parts.master, input.start);
  try {
    add_derived_rows(input.parts, settings, stop, observer);
  } catch (const Stopped& stopped) {
    return {.status = stopped.status};
  }
  std::optional<Decomposition> changed;
  if (settings.feasibility_only) {
    if (settings.mode == Mode::enumerate) {
      throw ModelError("`feasibility-only` gives the master a continuous variable, which `enumerate` cannot list",
                       "switch `feasibility-only` off, or use `classic` or `single-tree`");
    }
    move_costs_into_rows(changed.emplace(input.parts), settings.cut_groups);
    if (start) start->levels.resize(changed->master.column_count());
  }
  Decomposition& parts = changed ? *changed : input.parts;
  Outcome first;
  {
    Run run(parts, settings, stop, observer, {.sense = input.sense}, input.workers);
    first = attempt(run, start, input.user, input.memory);
    if (first.status != Status::unbounded || std::isfinite(run.upper())) return first;
  }

  observer.on_note(
      "The objective can improve without end. Looking for any solution, to tell unbounded from infeasible.");
  Decomposition costless = without_costs(parts);
  Run run(costless, settings, stop, observer, {.hides_bounds = true, .earlier_cycles = first.cycles}, input.workers);
  const Outcome second = attempt(run, start);
  return {.status = std::isfinite(second.objective) ? Status::unbounded : second.status,
          .bound = second.status == Status::infeasible ? infinity : -infinity,
          .cycles = second.cycles,
          .nodes = first.nodes + second.nodes,
          .direction = std::move(first.direction),
          .suspects = second.suspects,
          .trouble = second.trouble};
}

}  // namespace bmc

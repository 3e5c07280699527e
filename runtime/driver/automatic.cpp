#include "runtime/driver/automatic.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "grammar/wording/counted.hpp"
#include "runtime/decomposition/subproblem/interval.hpp"
#include "runtime/decomposition/subproblem/knapsack.hpp"
#include "runtime/decomposition/subproblem/paths.hpp"
#include "runtime/driver/options.hpp"

namespace bmc {
namespace {

/// More thetas than this make the master's LP dearer than their cuts are worth.
constexpr int most_groups = 64;
/// The level method solves a second LP, with two more rows for each master column.
constexpr int most_columns_to_project = 1000;

/// One slack on all linking rows makes a dense column, and every pivot of so large a block dear.
constexpr int rows_too_dear_for_slack = 8000;

struct Structure {
  explicit Structure(const Decomposition& parts)
      : blocks(static_cast<int>(parts.blocks.size())),
        master_columns(parts.master.column_count()),
        is_discrete(has_discrete_part(parts.master)),
        has_integers(parts.has_integer_blocks()) {
    const Problem* seen = nullptr;
    for (const Block& block : parts.blocks) {
      sub_columns += block.column_count();
      most_rows = std::max(most_rows, block.row_count());
      sub_nonzeros += block.recourse->rows.nonzeros();
      if (block.recourse.get() == seen) continue;
      seen = block.recourse.get();
      has_knapsack = has_knapsack || KnapsackSubproblem::suits(block);
      has_interval = has_interval || IntervalSubproblem::suits(block);
      has_paths = has_paths || PathSubproblem::suits(block);
    }
  }

  int blocks;
  int master_columns;
  bool is_discrete;
  bool has_integers;
  bool has_knapsack = false;
  bool has_paths = false;
  bool has_interval = false;

  int most_rows = 0;  ///< In a block.
  std::int64_t sub_columns = 0;
  std::size_t sub_nonzeros = 0;
};

Settings tuned(const Structure& structure) {
  Settings settings;
  settings.mode = structure.is_discrete ? Mode::single_tree : Mode::classic;
  settings.lp_phase = settings.variable_bounds = true;
  settings.hand_over = HandOver::on;
  const bool suits_level = !structure.is_discrete && structure.master_columns <= most_columns_to_project;
  settings.stabilize = suits_level ? Stabilize::level : Stabilize::in_out;
  settings.shortcuts = structure.has_knapsack || structure.has_paths || structure.has_interval;
  if (structure.most_rows >= rows_too_dear_for_slack && !structure.is_discrete)
    settings.infeasibility = Infeasibility::ray;
  if (structure.blocks > 2 * most_groups) settings.cut_groups = most_groups;
  if (structure.is_discrete) {
    settings.strengthen = settings.heuristics = settings.cost_fixing = true;
    settings.block_cuts = structure.has_integers ? Cutting::off : Cutting::late;
    settings.propagation = settings.restarts = settings.parallel_tree = true;
    settings.node_cuts = Cutting::on;
  }
  return settings;
}

std::string reason(const Structure& structure) {
  if (structure.blocks == 0) return "a master without subproblems";
  const char* kind = structure.has_integers   ? "integer"
                     : structure.has_knapsack ? "knapsack"
                     : structure.has_paths    ? "path"
                                              : "LP";
  return fmt::format("{} master over {}", structure.is_discrete ? "an integer" : "a continuous",
                     counted(structure.blocks, fmt::format("{} block", kind)));
}

std::string warning(const Decomposition& parts, const Structure& structure) {
  if (structure.blocks == 0) return "";
  const char* fault = nullptr;
  if (structure.master_columns > structure.sub_columns) {
    fault = "The master has more columns than the subproblems";
  } else if (parts.master.rows.nonzeros() > structure.sub_nonzeros) {
    fault = "Most of the matrix is in the master";
  } else if (structure.blocks == 1 && !structure.is_discrete) {
    fault = "This is an LP with a single block";
  }
  return fault == nullptr ? "" : fmt::format("{}, which is poor for Benders; `--mode direct` may be faster.", fault);
}

}  // namespace

Settings choose_settings(const Decomposition& parts, std::span<const OptionSetting> given, Observer& observer) {
  const Structure structure(parts);
  const Settings defaults = tuned(structure);
  Settings settings = apply_options(given, defaults);
  settings.mode = defaults.mode;
  if (settings.cut_groups >= structure.blocks) settings.cut_groups = Settings::one_for_each_block;
  observer.on_choice(settings.mode,
                     fmt::format("{}, for {}: {}", to_string(settings.mode), reason(structure), as_flags(settings)));
  if (const std::string poor = warning(parts, structure); !poor.empty()) observer.on_note(poor);
  return settings;
}

}  // namespace bmc

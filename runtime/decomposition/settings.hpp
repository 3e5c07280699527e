// The options of one solve. The defaults are the textbook's algorithm.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>

#include "grammar/numbers/extended.hpp"
#include "runtime/decomposition/risk.hpp"
#include "runtime/engines/solver.hpp"
#include "runtime/machine/threads.hpp"
#include "runtime/numerics/judgement.hpp"

namespace bmc {

enum class Mode : std::uint8_t { automatic, classic, single_tree, enumerate, direct, nested, sddp };

/// The rows that take slack in the feasibility problem: those with a master column (NC2), or all (NC1).
enum class Normalization : std::uint8_t { linking, all };
/// What the feasibility problem minimises. `ray` tries the simplex method's own proof first.
enum class Infeasibility : std::uint8_t { maximum, sum, ray };

enum class Stabilize : std::uint8_t { none, in_out, level };

/// For cuts that a short search can do without. `late` begins them once it has turned out long.
enum class Cutting : std::uint8_t { late, on, off };

/// When searches of the whole model begin to take turns with Benders. `on` gives Benders a head start.
enum class HandOver : std::uint8_t { off, on, at_once };

struct Settings {
  static constexpr int one_for_each_block = std::numeric_limits<int>::max();

  Mode mode = Mode::automatic;
  Solver solver = Solver::automatic;
  int cut_groups = one_for_each_block;
  bool only_own_cuts = false;  ///< `cuts none`
  bool keep_cuts = false;
  bool combinatorial = false;
  bool use_dual = false;
  bool feasibility_only = false;
  Normalization normalization = Normalization::linking;
  Infeasibility infeasibility = Infeasibility::maximum;
  bool tighten = false;
  bool start = false;
  bool presolve = false;
  double master_gap = 0;

  bool lp_phase = false;
  Stabilize stabilize = Stabilize::none;
  bool pareto = false;
  bool batches = false;
  bool variable_bounds = false;
  bool shortcuts = false;
  bool strengthen = false;
  Cutting block_cuts = Cutting::off;
  bool root_cuts = false;
  Cutting node_cuts = Cutting::late;
  bool heuristics = false;
  bool cost_fixing = false;
  bool propagation = false;
  bool restarts = false;
  bool parallel_tree = false;
  HandOver hand_over = HandOver::off;

  Risk risk;
  std::int64_t sample = 0;  ///< 0 to list every outcome.
  std::uint64_t seed = 1;

  Gap gap;
  double time_limit = infinity;
  std::int64_t iteration_limit = std::numeric_limits<std::int64_t>::max();
  int threads = 0;         ///< 0 for all cores.
  bool marginals = false;  ///< Not an option: somebody will read them. It changes nothing else.
};

inline int tree_threads(const Settings& settings) {
  if (!settings.parallel_tree) return 1;
  return settings.threads == 0 ? cores_at_hand() : std::min(settings.threads, cores_at_hand());
}

}  // namespace bmc

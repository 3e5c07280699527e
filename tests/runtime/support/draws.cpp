#include "tests/runtime/support/draws.hpp"

#include <fmt/format.h>

#include <array>
#include <cstdlib>

#include "runtime/engines/coin/presence.hpp"
#include "runtime/engines/highs/library.hpp"

namespace bmc::test {
namespace {

int from_environment(const char* name, int otherwise) {
  const char* value = std::getenv(name);
  return value != nullptr ? std::stoi(value) : otherwise;
}

}  // namespace

std::vector<int> seeds_to_draw(std::vector<int> pinned, int draws) {
  const int first = from_environment("BMC_FIRST_DRAW", 0);
  if (first != 0) pinned.clear();
  for (int seed = first, end = first + from_environment("BMC_DRAWS", draws); seed < end; ++seed) pinned.push_back(seed);
  return pinned;
}

namespace {

/// It takes a copy of the dice, so that a pinned seed keeps its model whatever is added here.
void add_search_options(Dice dice, std::vector<OptionSetting>& options) {
  const bool is_auto = options.front().value == "auto";
  for (const std::string name : {"block-cuts", "propagation", "restarts"}) {
    if (!is_auto || dice.chance(15)) options.push_back({name, dice.chance(40) ? "on" : "off"});
  }
  if (dice.chance(15)) options.push_back({"infeasibility", "ray"});
  if (is_auto && dice.chance(50)) options.push_back({"block-cuts", "on"});
  if (dice.chance(is_auto ? 40 : 10)) options.push_back({"hand-over", "at-once"});
  if (dice.chance(20)) options.push_back({"combinatorial", "on"});
}

}  // namespace

std::vector<OptionSetting> random_options(Dice& dice) {
  const std::string mode =
      dice.one_of({"classic", "classic", "single-tree", "single-tree", "enumerate", "auto", "auto"});
  std::vector<OptionSetting> options{{"mode", mode},
                                     {"cuts", dice.one_of({"multi", "single", "2"})},
                                     {"normalization", dice.one_of({"linking", "all"})},
                                     {"infeasibility", dice.one_of({"max", "sum"})},
                                     {"master-gap", dice.one_of({"0", "0", "0.3"})},
                                     {"threads", dice.one_of({"1", "1", "2"})}};
  if (dice.chance(40)) options.push_back({"stabilize", dice.one_of({"none", "in-out", "level"})});
  for (const std::string name :
       {"use-dual", "feasibility-only", "tighten", "start", "presolve", "lp-phase", "pareto", "batches",
        "variable-bounds", "shortcuts", "strengthen", "root-cuts", "node-cuts", "heuristics", "cost-fixing"}) {
    if (mode == "auto" && dice.chance(85)) continue;
    const bool applies = mode != "enumerate" || name != "feasibility-only";
    options.push_back({name, applies && dice.chance(35) ? "on" : "off"});
  }
  add_search_options(dice, options);
  return options;
}

OptionSetting solver_of_draw(int seed) {
  constexpr std::array solvers{"auto", "cbc", "highs"};
  return {"solver", has_coin() ? solvers.at(seed % (has_highs() ? 3 : 2)) : "auto"};
}

std::string describe(const SolveRequest& request, const std::vector<OptionSetting>& options) {
  const Problem& problem = request.problem;
  std::string text = problem.sense == Sense::minimize ? "min" : "max";
  for (const auto& [name, value] : options) text += fmt::format(" --{} {}", name, value);
  for (int j = 0; j < problem.column_count(); ++j) {
    text += fmt::format("\nx{} in [{}, {}] cost {}{}{}", j + 1, problem.lower[j], problem.upper[j], problem.cost[j],
                        problem.kind[j] == ColumnKind::integer ? " integer" : "",
                        request.tags.columns[j].kind == Placement::Kind::master ? " master" : "");
  }
  for (int i = 0; i < problem.row_count(); ++i) {
    text += fmt::format("\n{} <=", problem.row_lower[i]);
    for (const auto& [j, value] : problem.rows[i]) text += fmt::format(" {:+} x{}", value, j + 1);
    text += fmt::format(" <= {}", problem.row_upper[i]);
  }
  return text;
}

}  // namespace bmc::test

// Random models with the numbers of industry, under random options, against the oracle.
#include <fmt/format.h>

#include <map>

#include "compiler/partition/objective.hpp"
#include "runtime/driver/core_problem.hpp"
#include "runtime/driver/options.hpp"
#include "runtime/driver/scenarios.hpp"
#include "tests/catch.hpp"
#include "tests/runtime/support/audit.hpp"
#include "tests/runtime/support/draws.hpp"
#include "tests/runtime/support/restatement.hpp"

namespace bmc::test {
namespace {

std::optional<Truth> restate_at_random(Dice& dice, Draw& draw, bool is_plain) {
  if (is_plain && dice.chance(35)) add_penalties(dice, draw);
  if (is_plain && dice.chance(25)) add_big_ms(dice, draw);
  if (is_plain && dice.chance(20)) raise_fixed_costs(dice, draw);
  if (dice.chance(15)) add_dear_column(dice, draw);
  std::optional<Truth> truth = solve_by_oracle(draw.request.problem);
  if (!truth) return std::nullopt;
  if (dice.chance(25)) move_origins(dice, draw, *truth);
  if (dice.chance(draw.changes.empty() && is_plain ? 100 : 35)) change_units(dice, draw, *truth);
  if (truth->status == Status::optimal && dice.chance(8)) add_safeguards(dice, draw, *truth);
  return truth;
}

/// The model's blocks as scenarios, and a copy of one with other costs and a probability of 0.
std::optional<TwoStage> with_impossible_scenario(Dice& dice, const SolveRequest& request) {
  const ObjectiveSubstitution reduced(request.problem, request.tags);
  const Core core = core_problem({.problem = reduced.problem(), .parts = partition(reduced.problem(), reduced.tags())});
  Decomposition parts = decompose(core.problem, *core.parts);
  if (parts.blocks.empty()) return std::nullopt;
  Block& copy = parts.blocks.emplace_back(Block(parts.blocks.front()));
  Problem recourse = *copy.recourse;
  for (double& cost : recourse.cost) cost = dice.between(-9, 9);
  copy.recourse = std::make_shared<const Problem>(recourse);
  copy.weight = 0;
  parts.row_count = parts.column_count = 0;
  const auto number = [&](std::vector<int>& rows, std::vector<int>& columns) {
    for (int& row : rows) row = parts.row_count++;
    for (int& column : columns) column = parts.column_count++;
  };
  number(parts.master_rows, parts.master_columns);
  for (Block& block : parts.blocks) number(block.rows, block.columns);
  parts.names = Problem().names_or_numbers();
  return TwoStage{request.problem.sense, std::move(parts)};
}

struct Counts {
  std::map<Status, int> truths;
  int solves = 0;
  int remedied = 0;
  int given_up = 0;
  int timed_out = 0;
};

void run_draw(int seed, Counts& counts) {
  Dice dice(seed);
  std::vector<OptionSetting> options = random_options(dice);
  const bool is_plain = dice.chance(85);
  const bool integer_blocks = is_plain && !apply_options(options).feasibility_only && dice.chance(15);
  const Shape shape{integer_blocks || options.front().value == "enumerate", integer_blocks};
  Draw draw{is_plain ? random_model(dice, shape) : plant_model(dice, shape)};
  const std::optional<Truth> truth = restate_at_random(dice, draw, is_plain);
  if (!truth) return;
  ++counts.truths[truth->status];
  options.insert(options.end(), {{"gap", "1e-7"}, {"time-limit", "20"}, solver_of_draw(seed)});
  if (draw.changes.find("big-M") != std::string::npos) options.push_back({"start", "off"});
  const std::vector<OptionSetting> direct{
      {"mode", "direct"}, {"gap", "1e-7"}, {"time-limit", "20"}, solver_of_draw(seed)};

  for (const std::vector<OptionSetting>* flags : {&std::as_const(options), &direct}) {
    std::optional<TwoStage> program;
    if (flags == &options && dice.chance(8)) program = with_impossible_scenario(dice, draw.request);
    if (program) {
      draw.changes += " probability-0";
      options.insert(options.end(), {{"start", "off"}, {"presolve", "off"}});
    }
    Audit audit(*truth, &draw.request.problem, draw.is_far);
    if (program) audit.leave_details();
    const Orders orders{.flags = *flags};
    const bool is_by_scenario = program && suits_scenarios(*program, orders);
    const Result result =
        is_by_scenario ? solve_scenarios("random", *program, orders, audit)
                       : solve(program ? deterministic_equivalent("random", *program) : draw.request, orders, audit);
    if (is_by_scenario) audit.on_result({}, result);
    ++counts.solves;
    counts.remedied += result.remedies.empty() ? 0 : 1;
    counts.given_up += result.status == Status::numerical_error ? 1 : 0;
    counts.timed_out += result.status == Status::time_limit ? 1 : 0;
    INFO("draw " << seed << "," << draw.changes << ": " << audit.faults()
                 << (audit.faults().empty() ? "" : describe(draw.request, *flags)));
    CHECK(audit.faults().empty());
  }
}

TEST_CASE("no mode is wrong on random models at any scale, and few give up", "[scale]") {
  const std::vector<int> pinned{
      177,      41203,    // Bounds of 1e30 leave no digits for the cost.
      359,                // A row with an exact big M must not give way.
      407,      1142,     // What is left of a reduced cost makes a feasibility cut too deep.
      6606,               // Without its objective, a run must end at its first solution.
      8023,               // Equal perturbations make the precise simplex cycle.
      10545,    41570,    // A solution leans on the rounding of a far origin, beside a penalty.
      28764,              // Penalties cancel in the weighted multipliers.
      35100,              // A classic master circles among its proposals.
      54036,              // An enumerated master makes no proposal twice.
      135569,   262997,   // Presolve must not round a bound past a big M.
      144961,             // Safeguards in a scenario, and in the solve for marginals.
      199032,             // A row from `tighten` is too tight by its rounding.
      229213,   294892,   // Large costs that cancel.
      394087,             // An enumerated point whose integer block is not solved to its last digit.
      1023537,            // The rounding of a cut's slope ends a ray some 1e16 away.
      2034369,            // A side of 1e20 stands in for none, however large the coefficients.
      2099483,            // A derived limit that is nearly zero must not be rounded inwards.
      3009262,  3011426,  // Noise on its other side must become zero.
      4006954,            // So must what is left of a side in an integer block.
      3038360,  3184059,  // An integer block's bound at a far origin.
      5098101,            // A cheap column leans on rounding, and a dear one on it.
      7058860,            // CBC aborts if it is given a better point in the midst of a node.
      8090173,            // A lifted cover of Cgl removes a point that fills a row of decimals exactly.
      10043357,           // A limit that is rounded down to zero by more than a row of small coefficients allows.
  };
  const std::vector<int> seeds = seeds_to_draw(pinned, 4000);
  Counts counts;
  for (const int seed : seeds) run_draw(seed, counts);
  fmt::print("{} solves: {} were finished whole, {} ended in numerical_error, and {} ran out of time\n", counts.solves,
             counts.remedied, counts.given_up, counts.timed_out);
  CHECK(counts.given_up + counts.timed_out <= std::ssize(seeds) / 1000);
  CHECK(counts.remedied <= std::ssize(seeds) / 20);
  for (const Status status : {Status::optimal, Status::infeasible, Status::unbounded})
    CHECK(counts.truths[status] >= std::ssize(seeds) / 40);
}

}  // namespace
}  // namespace bmc::test

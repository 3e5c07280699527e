// The built-in cuts written again as a callback, and cuts kept from one solve to the next, against the oracle.
#include "runtime/driver/options.hpp"
#include "runtime/driver/solve.hpp"
#include "tests/catch.hpp"
#include "tests/runtime/support/audit.hpp"
#include "tests/runtime/support/draws.hpp"

namespace bmc::test {
namespace {

bool is_in_master(const SolveRequest& request, int column) {
  return request.tags.columns[column].kind == Placement::Kind::master;
}

/// The master is binary.
UserRow no_good(const SolveRequest& request, const CallbackPoint& point) {
  UserRow cut{.name = {"nogood"}, .lower = 1};
  for (int column = 0; column < request.problem.column_count(); ++column) {
    if (!is_in_master(request, column)) continue;
    cut.terms.push_back({column, 1 - (2 * point.solution.column_levels[column])});
    cut.lower -= point.solution.column_levels[column];
  }
  return cut;
}

/// theta + sum_i m_i T_i y  is at least, or in a maximisation at most, what it is at the point.
UserRow optimality_cut(const SolveRequest& request, const CallbackPoint& point) {
  const Problem& problem = request.problem;
  std::vector<double> slope(problem.column_count());
  for (int row = 0; row + 1 < problem.row_count(); ++row) {  // The last one defines the objective.
    for (const auto& [column, value] : problem.rows[row])
      slope[column] += is_in_master(request, column) ? point.solution.row_marginals[row] * value : 0;
  }
  UserRow cut{.name = {"benders"}, .recourse = {{all_subproblems, 1}}};
  for (int column = 0; column < problem.column_count(); ++column) {
    if (std::abs(slope[column]) > 1e-11) cut.terms.push_back({column, slope[column]});
  }
  (problem.sense == Sense::minimize ? cut.lower : cut.upper) =
      point.recourse.total + dot(cut.terms, point.solution.column_levels);
  return cut;
}

TEST_CASE("the built-in cuts, written as a callback, give the same optimum", "[property]") {
  int solved = 0;
  const std::vector<int> seeds = seeds_to_draw({}, 600);
  for (const int seed : seeds) {
    CAPTURE(seed);
    Dice dice(seed);
    SolveRequest request = random_model(dice, {true, false});
    const std::optional<Truth> truth = solve_by_oracle(request.problem);
    if (!truth) continue;
    request.marginals_read = request.own.uses_recourse = true;
    request.own.callbacks[static_cast<int>(Occasion::evaluated)] = [&](const CallbackPoint& point) {
      return CallbackReply{{point.is_infeasible ? no_good(request, point) : optimality_cut(request, point)}};
    };
    const std::vector<OptionSetting> flags{{"mode", dice.one_of({"classic", "single-tree", "auto"})},
                                           {"cuts", dice.one_of({"none", "none", "multi"})},
                                           {"time-limit", "20"}};
    INFO(describe(request, flags));
    Reporter silent;
    try {
      const Result result = solve(request, {.flags = flags}, silent);
      CHECK(result.status == truth->status);
      if (truth->status == Status::optimal) CHECK(result.objective == Approx(truth->objective).margin(1e-6));
      ++solved;
    } catch (const ModelError& error) {
      INFO(error.what());
      CHECK(truth->status != Status::optimal);
      CHECK(std::string_view(error.what()).starts_with("the objective can improve without end"));
    }
  }
  CHECK(solved > std::ssize(seeds) / 2);
}

/// A master's cost or bound, or one number anywhere.
void change_a_little(Dice& dice, SolveRequest& request) {
  Problem& problem = request.problem;
  const int column = dice.between(0, problem.column_count() - 2);
  if (dice.chance(50) && std::isfinite(problem.upper[column])) {
    problem.upper[column] = std::max(problem.lower[column], problem.upper[column] + dice.between(-2, 1));
    return;
  }
  const int row = dice.between(0, problem.row_count() - 1);
  const double shift = dice.between(-3, 3);
  problem.row_lower[row] += shift;
  problem.row_upper[row] += shift;
}

TEST_CASE("kept cuts never change an optimum", "[property]") {
  for (const int seed : seeds_to_draw({}, 300)) {
    Dice dice(seed);
    std::vector<OptionSetting> flags = random_options(dice);
    flags.insert(flags.end(), {{"keep-cuts", "on"}, {"start", "off"}, {"gap", "1e-7"}, {"time-limit", "20"}});
    if (flags.front().value == "enumerate") continue;
    SolveRequest request = random_model(dice, {dice.chance(50), false});
    const Orders orders{.flags = flags, .memories = std::make_shared<CutMemories>()};
    for (int round = 0; round < 3; ++round, change_a_little(dice, request)) {
      const std::optional<Truth> truth = solve_by_oracle(request.problem);
      if (!truth) break;
      Audit audit(*truth);
      solve(request, orders, audit);
      INFO("draw " << seed << ", solve " << round << ": " << audit.faults() << describe(request, flags));
      CHECK(audit.faults().empty());
    }
  }
}

}  // namespace
}  // namespace bmc::test

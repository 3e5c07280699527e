#include "runtime/engines/presolve/presolve.hpp"

#include <cstdlib>

#include "runtime/engines/presolve/techniques.hpp"
#include "tests/catch.hpp"
#include "tests/runtime/support/audit.hpp"
#include "tests/runtime/support/program.hpp"
#include "tests/runtime/support/random_model.hpp"

namespace bmc::test {
namespace {

using namespace presolving;
using Terms = std::vector<Term>;
using Ranges = std::vector<std::vector<double>>;

constexpr int x = 0;
constexpr int w = 1;
constexpr int y = 2;

/// min x - w + y, with x >= 0, w in [0, 4] and y binary.
Problem with_row(const Terms& terms, double lower, double upper) {
  Problem problem;
  problem.add_column(1, 0, infinity);
  problem.add_column(-1, 0, 4);
  problem.add_column(1, 0, 1, ColumnKind::integer);
  problem.add_row(terms, lower, upper);
  return problem;
}

Ranges listed(const std::vector<Range>& ranges) {
  Ranges list;
  for (const auto& [index, lower, upper] : ranges) list.push_back({static_cast<double>(index), lower, upper});
  return list;
}

TEST_CASE("presolve removes a fixed column, but no SOS member") {
  Problem problem = with_row({{x, 1}, {w, 1}}, 5, 5);
  problem.lower[w] = 4;
  CHECK(fixed_columns(problem).removed_columns == std::vector{w});
  const Presolved reduced = presolve(problem, {}).value();
  CHECK(reduced.fixed_levels == std::vector<double>{1, 4, 0});
  CHECK(reduced.problem.offset == -3);
  problem.sos.push_back({1, {x, w}});
  CHECK(presolve(problem, {}).value().columns == std::vector{x, w});
}

TEST_CASE("presolve drops the sides that the bounds keep") {
  CHECK(listed(redundant_rows(with_row({{w, 1}, {y, 1}}, 0, 5)).sides) == Ranges{{0, -infinity, infinity}});
  CHECK(listed(redundant_rows(with_row({{w, 1}, {y, 1}}, 0, 4)).sides) == Ranges{{0, -infinity, 4}});
  CHECK(redundant_rows(with_row({}, 1, 2)).is_infeasible);
}

TEST_CASE("presolve turns a singleton row into bounds") {
  CHECK(listed(singleton_rows(with_row({{x, -2}}, -6, -1)).bounds) == Ranges{{x, 0.5, 3}});
  CHECK(presolve(with_row({{y, 1e8}}, 1, infinity), {}).value().fixed_levels[y] == 1);
}

TEST_CASE("presolve fixes the columns of a forcing row, whatever its scale") {
  CHECK(listed(forcing_rows(with_row({{x, 1}, {w, -1}}, -infinity, -4)).bounds) == Ranges{{x, 0, 0}, {w, 4, 4}});
  CHECK(forcing_rows(with_row({{x, 1e-12}, {w, 1e-12}}, -infinity, 1e-12)).bounds.empty());
}

TEST_CASE("presolve bounds integers, and continuous columns that a binary switches") {
  Problem problem = with_row({{x, 1}, {w, 1}, {y, 7}}, -infinity, 6);
  CHECK(listed(implied_bounds(problem).bounds) == Ranges{{y, -infinity, 0}});
  problem.add_row(Terms{{x, 1}, {y, -1e9}}, -infinity, 0);
  CHECK(listed(implied_bounds(problem).bounds) == Ranges{{x, -infinity, 6}, {y, -infinity, 0}});
}

TEST_CASE("presolve fixes a column that nothing holds back, unless it is unbounded") {
  Problem problem = with_row({{x, 1}, {w, -1}, {y, -1}}, -infinity, 0);
  CHECK(listed(dual_fixing(problem).bounds) == Ranges{{x, 0, 0}, {w, 4, 4}});
  problem.upper[w] = infinity;
  CHECK(listed(dual_fixing(problem).bounds) == Ranges{{x, 0, 0}});
}

TEST_CASE("presolve merges parallel rows, and not those that are nearly so") {
  Problem problem = with_row({{x, 1}, {w, 2}}, -infinity, 6);
  problem.add_row(Terms{{w, -4}, {x, -2}}, -infinity, -2);
  problem.add_row(Terms{{x, 1}, {w, 2 + 1e-10}}, 3, 3);
  CHECK(listed(parallel_rows(problem).sides) == Ranges{{0, 1, 6}, {1, -infinity, infinity}});
}

TEST_CASE("presolve shrinks a big M of either sign") {
  CHECK(big_m(with_row({{w, -1}, {y, 1000}}, 0, infinity)).terms.at(0).terms == Terms{{w, -1}, {y, 4}});
  const Reductions found = big_m(with_row({{w, 1}, {y, 1000}}, -infinity, 1001));
  CHECK(found.terms.at(0).terms == Terms{{w, 1}, {y, 3}});
  CHECK(listed(found.sides) == Ranges{{0, -infinity, 4}});
}

TEST_CASE("presolve stops when it is told to") {
  CHECK_THROWS_AS(presolve(with_row({}, 0, 0), Stop(0, nullptr)), Stopped);
}

/// The column `shared` holds the two markets in one block, though it is fixed.
Trace markets(const std::string& more, const char* presolve = "on") {
  return trace(R"(set i /a, b/; binary variable y(i); positive variables x(i), short(i), shared; variable z;
    equations total, link(i), most(i), need(i), none, one;
    total.. z =e= sum(i, 3*y(i) + x(i) + 2*ord(i)*short(i));
    link(i).. x(i) =l= 1000*y(i); most(i).. x(i) =l= 4; need(i).. x(i) + short(i) + shared =g= 5;
    none.. shared =l= 0; one.. sum(i, y(i)) =l= 1; )" +
                   more + " model m /all/; solve m minimizing z using mip;",
               {{"mode", "classic"}, {"presolve", presolve}});
}

TEST_CASE("presolve splits a block, keeps the names, and answers for the model as written") {
  const Trace plain = markets("", "off");
  const Trace reduced = markets("");
  CHECK(reduced.notes ==
        "Presolve removed 3 rows and 1 column, and tightened 2 bounds and the coefficients of 2 rows.");
  CHECK(plain.parts.blocks.size() == 1);
  REQUIRE(reduced.parts.blocks.size() == 2);
  CHECK(reduced.parts.row_name(reduced.parts.blocks[1], 1) == "need(b)");
  CHECK(reduced.result.objective == Approx(21));
  CHECK(reduced.result.solution.value().column_levels == plain.result.solution.value().column_levels);
}

TEST_CASE("presolve hands on what it leaves without a master, or finds infeasible") {
  const Trace fixed = markets("y.fx('a') = 1; y.fx('b') = 0;");
  CHECK(fixed.cycles.empty());
  CHECK(fixed.result.objective == Approx(29));
  const std::string clash = "shared.lo = 1;";
  CHECK(markets(clash).notes == "Presolve met a contradiction, so the model is solved as written.");
  CHECK(markets(clash).result.reason == markets(clash, "off").result.reason);
}

TEST_CASE("a start is judged by the master as written") {
  CHECK_THROWS(markets("option benders.start = on; y.l(i) = 1;"));
  CHECK(markets("option benders.start = on; y.l('b') = 1;").cycles.at(0).upper == Approx(21));
}

// BMC_DRAWS sets the number of draws.
TEST_CASE("presolve and tightening agree with the oracle on random models", "[property]") {
  const char* wanted = std::getenv("BMC_DRAWS");
  const int draws = wanted != nullptr ? std::stoi(wanted) : 300;
  for (int seed = 0; seed < draws; ++seed) {
    Dice dice(seed);
    SolveRequest request = random_model(dice, {});
    const std::optional<Truth> truth = solve_by_oracle(request.problem);
    if (!truth) continue;
    if (dice.chance(30)) scale_rows_badly(dice, request.problem);
    request.options = {{"gap", "1e-7"}, {"time-limit", "20"}, {"start", dice.one_of({"on", "off"})}};
    const std::vector<std::vector<OptionSetting>> mixes{
        {{"mode", "classic"}, {"tighten", "on"}},
        {{"mode", "classic"}, {"presolve", "on"}, {"tighten", dice.one_of({"on", "off"})}},
        {{"mode", "direct"}, {"presolve", "on"}}};
    for (std::size_t mix = 0; mix < mixes.size(); ++mix) {
      Audit audit(*truth);
      solve(request, {.flags = mixes[mix]}, audit);
      INFO("draw " << seed << ", mix " << mix << ": " << audit.faults());
      CHECK(audit.faults().empty());
    }
  }
}

}  // namespace
}  // namespace bmc::test

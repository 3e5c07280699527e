#include "runtime/driver/verdict.hpp"

#include <nlohmann/json.hpp>

#include "runtime/driver/grounds.hpp"
#include "tests/catch.hpp"
#include "tests/runtime/support/program.hpp"

namespace bmc::test {
namespace {

using Json = nlohmann::json;

Json solve_to_json(std::string_view model, const std::string& mode) {
  return Json::parse(run_model(model, {"--quiet", "--json", "-", "--mode", mode}).out)["solves"][0];
}

/// min 2 x + 3 y with x + y >= 4 and x <= 1: the optimum is 11.
Problem small_problem() {
  Problem problem;
  problem.add_column(2, 0, 1);
  problem.add_column(3, 0, infinity);
  problem.add_row(std::vector<Term>{{0, 1}, {1, 1}}, 4, infinity);
  return problem;
}

TEST_CASE("a mode's wrong outcome is caught, and mended by solving the model whole") {
  const Problem problem = small_problem();
  const Outcome wrong = GENERATE(
      Outcome{.objective = 8, .bound = 8, .levels = {1, 2}}, Outcome{.objective = 11, .bound = 11, .levels = {0, 4}},
      Outcome{.objective = 12, .bound = 12, .levels = {1, 3}}, Outcome{.status = Status::infeasible},
      Outcome{.status = Status::unbounded}, Outcome{.status = Status::numerical_error});
  const Stop stop;
  Observer observer;
  const Judge judge{problem, {1, 2}, {}, stop, observer};
  const Verdict verdict = judge.check(wrong, Provenance::reformulated);
  CHECK(verdict.status == Status::optimal);
  CHECK(verdict.objective == 11);
  CHECK(verdict.remedies.size() == 1);
}

TEST_CASE("a claim whose check is cut short is not reported") {
  Problem problem;  // Large enough for its LP to look for a stop.
  for (int column = 0; column < 3000; ++column) {
    problem.add_column(1, 0, infinity);
    problem.add_row(std::array{Term{column, 1}}, 1, infinity);
  }
  const Stop stop(0, nullptr);
  Observer observer;
  const Judge judge{problem, {3000, 3000}, {}, stop, observer};
  const Verdict verdict = judge.check({.status = Status::unbounded}, Provenance::reformulated);
  CHECK(verdict.status == Status::time_limit);
  CHECK(verdict.ray.empty());
}

TEST_CASE("where nothing is left to try, the error names the row and the remedy") {
  const Problem problem = small_problem();
  const Stop stop;
  Observer observer;
  const Verdict verdict = Judge{problem, {1, 2}, {}, stop, observer}.check(
      {.objective = 8, .bound = 8, .levels = {1, 2}}, Provenance::whole);
  CHECK(verdict.status == Status::numerical_error);
  CHECK(verdict.objective == infinity);
  CHECK(verdict.reason.starts_with(
      "Numerical trouble: in the solution, row r1 is violated by 1. Row r1 has coefficients"));
}

TEST_CASE("a conflict is in the rows and bounds that were written, with its repeats folded") {
  const std::string mode = GENERATE("auto", "classic", "single-tree", "direct");
  const Json trucks = solve_to_json(R"(
    master integer variable trucks; sub positive variable rail; variable cost; equations total, carry, room;
    total.. cost =e= 25*trucks + 2*rail; carry.. 10*trucks + rail =g= 45; room.. rail =l= 20; trucks.up = 2;
    model m /all/; solve m minimizing cost using mip;)",
                                    mode);
  CHECK(trucks["reason"] == "These cannot all hold: the rows carry, room; the bound trucks.up = 2.");
  CHECK(trucks["conflict"] == Json{{"rows", {"carry", "room"}}, {"bounds", {"trucks.up"}}, {"minimal", true}});

  const Json sites = solve_to_json(R"(
    sets i /p1*p5/, j /t1*t20/; binary variable y(i); positive variable x(i,j); variable z;
    equations obj, meet(j), limit(i), budget; obj.. z =e= sum(i, y(i)) + sum((i,j), x(i,j));
    meet(j).. sum(i, x(i,j)) =e= 1; limit(i).. sum(j, x(i,j)) =l= 9.9*y(i); budget.. sum(i, y(i)) =l= 2;
    model m /all/; solve m minimizing z using mip;)",
                                   mode);
  CHECK(sites["reason"] == "These cannot all hold: the rows budget, limit(*) (5 rows), meet(*) (20 rows).");
  CHECK(sites["conflict"]["rows"].size() == 26);

  CHECK(solve_to_json(read_text(source_path("tests/cases/integer-infeasible.bmod")), mode)["reason"] ==
        "These cannot all hold with the discrete variables as declared: the row r1; the bounds x.lo = 0, x.up = 0.4.");
}

TEST_CASE("a conflict is found in the one block of many that has it") {
  const Json solve = solve_to_json(R"(
    set s /s1*s600/; master integer variable y; sub positive variable x(s) by s; variable z;
    equations obj, need(s), room(s), most; obj.. z =e= y + sum(s, x(s)); most.. y =l= 9;
    need(s).. x(s) =g= 1 + mod(ord(s), 7) + 20$(ord(s) = 417); room(s).. x(s) =l= y;
    model m /all/; solve m minimizing z using mip;)",
                                   GENERATE("auto", "classic"));
  CHECK(solve["conflict"]["rows"] == Json{"need(s417)", "room(s417)", "most"});
}

TEST_CASE("a conflict that was cut short says so") {
  Problem problem = small_problem();
  problem.upper[1] = 1;
  problem.kind[0] = ColumnKind::integer;
  Grounds grounds;
  explain_conflict(problem, std::get<Conflict>(find_conflict(problem, {1, 2}, Stop(0, nullptr))), grounds);
  CHECK(!grounds.conflict->is_minimal);
  CHECK(grounds.reason.ends_with("so this conflict may not be minimal."));
}

TEST_CASE("a ray names the bounds that are missing") {
  const Json solve = solve_to_json(R"(
    master binary variable truck; sub variables rail, air; variable cost; equations total, carry;
    total.. cost =e= 25*truck + 2*rail + 6*air; carry.. 10*truck + rail + air =e= 45;
    model m /all/; solve m minimizing cost using mip;)",
                                   GENERATE("auto", "classic", "single-tree", "direct"));
  CHECK(solve["ray"] == Json{{"air", -1}, {"rail", 1}});
  CHECK(contains(solve["reason"].get<std::string>(), "as air falls, rail rises; air has no lower bound"));
}

TEST_CASE("rows that miss each other only by rounded data are met, with a note") {
  const auto solve = [](const std::string& third) {
    return solve_to_json(R"(
      set i /1*3/; master binary variable y(i); sub positive variable x(i); variable z; equations obj, cap(i), need;
      obj.. z =e= sum(i, y(i)); need.. sum(i, x(i)) =g= 1; cap(i).. x(i) =l= )" +
                             third + R"(*y(i);
      model m /all/; solve m minimizing z using mip;)",
                         "classic");
  };
  const Json near = solve("0.3333333");
  CHECK(near["objective"] == 3);
  CHECK(contains(near["notes"][0].get<std::string>(), "row need is violated by 1e-07"));
  CHECK(solve("0.3333")["status"] == "infeasible");
}

TEST_CASE("a bound that stands in for none still holds") {
  const Json solve = solve_to_json(R"(
    master binary variable y; sub positive variable x; x.up = 1e15; variable z; equations obj, need;
    obj.. z =e= x - y; need.. x + y =g= 1; model m /all/; solve m maximizing z using mip;)",
                                   GENERATE("auto", "direct"));
  CHECK(solve["objective"] == 1e15);
}

TEST_CASE("marginals change no level, and at a kink they are the whole LP's") {
  const std::string model = read_text(source_path("models/farmer.bmod"));
  const std::string mode = GENERATE("auto", "classic", "single-tree");
  const Json with = solve_to_json(model, mode);
  CHECK(with["objective"] == trace(model, {{"mode", mode}}).result.objective);
  const Json whole = solve_to_json(model, "direct");
  for (const auto& [name, records] : whole["equations"].items()) {
    if (records.size() != 1) continue;  // The others are degenerate.
    CHECK(with["equations"][name][0]["marginal"].get<double>() == Approx(records[0]["marginal"].get<double>()));
  }
}

TEST_CASE("a bound within the arithmetic's reach is the objective itself") {
  const Json solve = solve_to_json(R"(
    sets i /a, b, c/, j /p, q, r/;
    parameters cap(i) /a 350, b 600, c 400/, dem(j) /p 325, q 300, r 275/, f(i) /a 100, b 150, c 120/,
      unit(i,j) /a.p 2.5, a.q 1.7, a.r 1.8, b.p 2.5, b.q 1.8, b.r 1.4, c.p 2, c.q 1.2, c.r 0.9/;
    master binary variable y(i); sub positive variable x(i,j); variable z; equations obj, supply(i), demand(j);
    obj.. z =e= sum(i, f(i)*y(i)) + sum((i,j), unit(i,j)*x(i,j));
    supply(i).. sum(j, x(i,j)) =l= cap(i)*y(i); demand(j).. sum(i, x(i,j)) =g= dem(j);
    model m /all/; solve m minimizing z using mip;)",
                                   "auto");
  CHECK(solve["bound"] == 1777.5);
}

TEST_CASE("CBC's gap is measured as ours is") {
  const Trace run = trace(R"(
    set i /1*110/, j /1*200/; parameter a(i,j), p(j); a(i,j) = uniformint(1,99); p(j) = uniformint(10,40);
    binary variable y(j); variable z; equations total, cap(i);
    total.. z =e= sum(j, p(j)*y(j)); cap(i).. sum(j, a(i,j)*y(j)) =l= 500;
    model m /all/; option optcr = 0.16; solve m maximizing z using mip;)");
  CHECK(run.result.status == Status::optimal);
  CHECK(run.result.bound <= 1.16 * run.result.objective);
}

}  // namespace
}  // namespace bmc::test

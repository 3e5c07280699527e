#include "runtime/driver/restate.hpp"
#include "tests/catch.hpp"
#include "tests/runtime/support/program.hpp"

namespace bmc::test {
namespace {

std::string two_scenarios(const std::string& tags, const std::string& type = "mip") {
  return R"(set s /s1*s4/;
    binary variable y; positive variable x(s); variables z, running; )" +
         tags + R"(
    equations total, part, need(s);
    total..   z =e= 7*y + running;
    part..    running =e= sum(s, x(s));
    need(s).. x(s) + 3*y =g= ord(s);
    model m /all/; solve m minimizing z using )" +
         type + ";";
}

TEST_CASE("a solve is decomposed by a tag, by `using benders`, or by a mode") {
  CHECK(trace(two_scenarios("")).plan.mode == Mode::direct);
  CHECK(trace(two_scenarios("master y;"), {{"mode", "direct"}}).plan.mode == Mode::direct);
  for (const Trace& run : {trace(two_scenarios("master y;")), trace(two_scenarios("sub x;")),
                           trace(two_scenarios("", "benders")), trace(two_scenarios(""), {{"mode", "auto"}})}) {
    CHECK(run.plan.mode != Mode::direct);
    CHECK(run.plan.sizes.blocks == 4);
    CHECK(run.result.objective == 8);
  }
}

TEST_CASE("with one side empty, the model is solved whole, with a note") {
  const Trace run = trace(two_scenarios("master y, x;"));
  CHECK(run.plan.mode == Mode::direct);
  CHECK(run.plan.notes == std::vector<std::string>{"No variable is in a subproblem, so the model is solved whole."});
  CHECK(run.result.objective == 8);
}

TEST_CASE("`cuts` sets the number of optimality cuts in a cycle") {
  const auto first_cycle = [](const char* cuts) {
    return trace(two_scenarios(""), {{"mode", "classic"}, {"cuts", cuts}}).cycles.at(0).optimality_cuts;
  };
  CHECK(first_cycle("multi") == 4);
  CHECK(first_cycle("single") == 1);
  CHECK(first_cycle("2") == 2);
}

TEST_CASE("the first cut and bounds are those worked out by hand") {
  // At y = 0 every row binds with dual 1: theta >= 10 - 12 y. The master then takes y = 1, at 7 - 2.
  const Trace run = trace(two_scenarios(""), {{"mode", "classic"}, {"cuts", "single"}});
  CHECK(run.cuts.at(0).constant == 10);
  CHECK(run.cuts.at(0).slope == std::vector<Term>{{0, -12}});
  CHECK(run.cycles.at(0).lower == Approx(5));
  CHECK(run.cycles.at(0).upper == 10);
  CHECK(run.cycles.size() == 2);
}

TEST_CASE("a start that the master's rows forbid is reported") {
  const Output output = run_model(R"(master binary variables a, b; positive variable x; variable z;
    equations total, one, need; total.. z =e= a + b + x; one.. a + b =l= 1; need.. x + a =g= 1;
    a.l = 1; b.l = 1; model m /all/; solve m minimizing z using mip;)",
                                  {"--start", "on"});
  CHECK(output.code == 1);
  CHECK(contains(output.errors, "error: the starting point is infeasible for the master: row one is violated by 1\n"));
}

TEST_CASE("semicontinuous variables and SOS sets hold, whole or in the master") {
  const std::string mode = GENERATE("direct", "classic");
  const auto optimum = [&](const std::string& part) {
    return trace("set k /1*4/; positive variable x; variable z; equations total, need; " + part +
                     " model m /all/; solve m minimizing z using mip;",
                 {{"mode", mode}})
        .result.objective;
  };
  const std::string semi = "total.. z =e= q + 3*x; need.. q + x =g= 2;";
  CHECK(optimum("semicont variable q; q.lo = 5; q.up = 9;" + semi) == Approx(5));
  CHECK(optimum("semicont variable q; q.lo = 7;" + semi) == Approx(6));
  CHECK(optimum("semiint variable q; q.lo = 2.5; q.up = 9;" + semi) == Approx(3));
  const std::string sos = "w.up(k) = 1; total.. z =e= x; need.. x =g= 10 - 3*w('1') - w('2') - w('3') - 2*w('4');";
  CHECK(optimum("sos1 variable w(k);" + sos) == Approx(7));
  CHECK(optimum("sos2 variable w(k);" + sos) == Approx(6));
  // The relaxation is unbounded along w1 = w2, which the set forbids.
  CHECK(optimum("sos1 variable w(k); total.. z =e= x - w('1') + w('2')/2; need.. w('1') =l= w('2') + 3 + x/4;") ==
        Approx(-3));
}

TEST_CASE("a solution that violates the written model is never called optimal") {
  Problem problem;
  problem.add_column(1, 0, 9, ColumnKind::integer);
  problem.add_row(std::vector<Term>{{0, 1}}, 2, infinity);
  const ObjectiveSubstitution reduced(problem, {});
  CHECK(restate(problem, reduced, {{.objective = 2, .levels = {2}}}).status == Status::optimal);
  for (const double level : {1.0, 2.5, 10.0}) {
    const Result result = restate(problem, reduced, {{.objective = level, .levels = {level}}});
    CHECK(result.status == Status::numerical_error);
    CHECK(!result.solution);
  }
}

TEST_CASE("verification disagrees only with a contradiction") {
  const auto result = [](Status status, double objective, double bound) {
    return Result{{.status = status, .solution = Solution{}, .objective = objective, .bound = bound}};
  };
  const Result whole = result(Status::optimal, 10, 10);
  CHECK(compare(result(Status::time_limit, 12, 8), whole, Sense::minimize).agrees);
  CHECK(!compare(result(Status::optimal, 11, 11), whole, Sense::minimize).agrees);
  CHECK(!compare(result(Status::optimal, 9, 9), whole, Sense::minimize).agrees);
  CHECK(!compare({{.status = Status::infeasible}}, whole, Sense::minimize).agrees);
}

}  // namespace
}  // namespace bmc::test

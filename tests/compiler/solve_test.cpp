// What a solve hands to the host, and what it makes of the reply.
#include <string>
#include <vector>

#include "tests/catch.hpp"
#include "tests/compiler/fake_host.hpp"

namespace bmc::test {
namespace {

constexpr const char* solve = " model m /all/; solve m minimizing z using mip;";

/// Declares `z`, `x(i)` and an equation `e`, and defines the row `obj`.
std::string model_with(const std::string& text) {
  return "set i /a,b,c/; alias (i,j); variable z, x(i); equation obj, e; obj.. z =g= 0;\n" + text + solve;
}

SolveRequest request_of(const std::string& text) { return run_text(model_with(text)).requests.at(0); }

/// Without `obj`.
std::string rows(const std::string& text) {
  const std::string all = rows_of(request_of(text).problem);
  return all.substr(all.find('\n') + 1);
}

std::string places(const std::string& text) {
  const Tags tags = request_of(text).tags;
  std::string words;
  for (const auto& [kind, subproblem, is_in_cuts] : tags.columns) {
    const std::vector<std::string> plain{"-", "master", "sub"};
    words += (kind == Placement::Kind::named_sub ? tags.subproblems[subproblem] : plain[static_cast<int>(kind)]) + ";";
  }
  return words;
}

/// Column k has the level k + 1 and the marginal -(k + 1); row k has the level 10 (k + 1) and the marginal k + 0.5.
SolveReply counting(const SolveRequest& request) {
  Solution solution;
  for (int k = 0; k < request.problem.column_count(); ++k) {
    solution.column_levels.push_back(k + 1);
    solution.column_marginals.push_back(-k - 1);
  }
  for (int k = 0; k < request.problem.row_count(); ++k) {
    solution.row_levels.push_back(10.0 * (k + 1));
    solution.row_marginals.push_back(k + 0.5);
  }
  return {.solution = solution, .objective = 1};
}

TEST_CASE("rows have variables on the left and the constant on the right") {
  CHECK(rows("e.. 2*(x('b') - 3) + x('a')/4 =l= 1 - (x('b') + z)*2;") == "-inf <= e: 2 z 0.25 x(a) 4 x(b) <= 7\n");
  CHECK(rows("e.. x('a') + x('b') =e= x('a') + eps*x('c');") == "0 <= e: 1 x(b) <= 0\n");
  CHECK(rows("e.. x('a') =n= 3;") == "-inf <= e: 1 x(a) <= inf\n");
  CHECK(rows("e(i)$(ord(i) > 1).. x(i)$(ord(i) = 2) =g= 0;") == "0 <= e(b): 1 x(b) <= inf\n");
}

TEST_CASE("a lag drops a term in the body and a row in the head") {
  CHECK(rows("e(i)$(ord(i) < 3).. x(i) =e= x(i-1);") == "0 <= e(a): 1 x(a) <= 0\n0 <= e(b): -1 x(a) 1 x(b) <= 0\n");
  CHECK(rows("e(i+2).. x(i) =e= 1;") == "1 <= e(c): 1 x(a) <= 1\n");
  CHECK(rows("e(i++1).. x(i) =e= 1;") == "1 <= e(a): 1 x(c) <= 1\n1 <= e(b): 1 x(a) <= 1\n1 <= e(c): 1 x(b) <= 1\n");
}

TEST_CASE("columns take their bounds and kinds from their variables") {
  const std::string text =
      "binary variable y(i); integer variable n; negative variable g; semicont variable c; sos2 variable s(i,j);\n"
      "e.. c + g + n + y('c') + y('a') + s('a','b') + s('b','a') + s('a','a') =e= 0;\n"
      "y.fx('a') = 1; y.prior('c') = inf; c.up = 5;";
  const SolveRequest request = request_of(text);
  const Problem& problem = request.problem;
  using enum ColumnKind;
  CHECK(problem.cost == std::vector<double>{1, 0, 0, 0, 0, 0, 0, 0, 0});
  CHECK(problem.lower == std::vector<double>{-infinity, 1, 0, 0, -infinity, 1, 0, 0, 0});
  CHECK(problem.upper == std::vector<double>{infinity, 1, 1, infinity, 0, 5, infinity, infinity, infinity});
  CHECK(problem.kind == std::vector{continuous, integer, continuous, integer, continuous, semicontinuous, continuous,
                                    continuous, continuous});
  CHECK(request.levels[1] == 1);
  REQUIRE(problem.sos.size() == 2);
  CHECK(problem.sos[0].type == 2);
  CHECK(problem.sos[0].columns == std::vector{6, 7});

  const Problem relaxed = run_text(model_with(text) + "solve m maximizing z using rmip;").requests.at(1).problem;
  CHECK(relaxed.sense == Sense::maximize);
  CHECK(relaxed.kind == std::vector(9, continuous));
  CHECK(relaxed.lower[5] == 0);
  CHECK(relaxed.sos.empty());
}

TEST_CASE("tags become placements") {
  const std::string row = "variable w(j,i); e.. x('a') + x('b') + w('c','a') + w('c','b') =e= 0; ";
  CHECK(places(row).empty());
  CHECK(places(row + "master x; sub w;") == "-;master;master;sub;sub;");
  CHECK(places(row + "sub x by i; sub w(j,i) by i;") == "-;i=a;i=b;i=a;i=b;");
  CHECK(request_of(row + "sub x by i; sub w(j,i) by i;").tags.subproblems.size() == 2);
  CHECK(places(row + "sub x; x.stage('a') = 1; w.stage(j,'b') = 3;") == "-;master;sub;-;stage 3;");
  CHECK(places("master binary variable y; sub variable u(i) by i; e.. y + u('c') =e= 0;") == "-;master;i=c;");
}

TEST_CASE("equations follow the current data, and solutions are merged") {
  const std::string first = model_with("set on(i) /a,b/; e(on).. x(on) =l= 7;") + "on(i) = not on(i);";
  const std::string second = "solve m min z using lp; option decimals = 1; display x.l, x.m, e.l, e.m, e.up;";
  const Transcript transcript = run_text(first + second, counting);
  CHECK(rows_of(transcript.requests.at(1).problem) == "0 <= obj: 1 z <= inf\n-inf <= e(c): 1 x(c) <= 7\n");
  CHECK(transcript.requests[0].marginals_read);
  CHECK(transcript.requests[1].levels == std::vector<double>{1, 0});
  CHECK(transcript.display ==
        "---- VARIABLE x.l\na 2.0,  b 3.0,  c 2.0\n"
        "---- VARIABLE x.m\na -2.0,  b -3.0,  c -2.0\n"
        "---- EQUATION e.l\na 20.0,  b 30.0,  c 20.0\n"
        "---- EQUATION e.m\na 1.5,  b 2.5,  c 1.5\n"
        "---- EQUATION e.up\na 7.0,  b 7.0,  c 7.0\n(all others +INF)\n");
  CHECK(run_text(first + "option solveopt = replace;" + second, counting)
            .display.starts_with("---- VARIABLE x.l\nc 2.0\n"));
}

TEST_CASE("options and model attributes reach the host") {
  const Transcript transcript = run_text(model_with("e.. z =l= 1; option OptCR = 0.1, limrow = 0, mip = cplex;") +
                                         "option benders.mode = classic; m.reslim = 5; solve m min z using benders;");
  REQUIRE(transcript.requests.size() == 2);
  CHECK_FALSE(transcript.requests[0].marginals_read);
  CHECK_FALSE(transcript.requests[0].using_benders);
  CHECK(transcript.requests[0].options.size() == 1);
  CHECK(transcript.requests[1].using_benders);
  std::string options;
  for (const auto& [name, value] : transcript.requests[1].options) options.append(name).append("=").append(value + " ");
  CHECK(options == "optcr=0.1 benders.mode=classic reslim=5 ");
}

TEST_CASE("an infeasible solve lets the run go on, and the host may stop it") {
  const std::string text = model_with("e.. z =l= 1;") + "display m.modelstat;";
  CHECK(run_text(text, [](const auto&) { return SolveReply{.status = Status::infeasible}; }).display ==
        "---- MODEL m.modelstat = 4.000\n");
  CHECK(run_text(text, [](const auto&) { return SolveReply{.stop = true}; }).display.empty());
}

TEST_CASE("errors in equations and solves") {
  const auto error = [](const char* text) { return error_of(model_with(text)); };
  CHECK(
      error("e(i).. 2*x(i)*z =e= 1;") ==
      "2:10: the product of the variables 'x' and 'z' is not linear | if one is binary, use a bound such as x =l= M*y; "
      "for a variable's current value, write .l");
  CHECK(error("e.. 1/z =e= 1;") ==
        "2:7: division by the variable 'z' is not linear | multiply both sides by the divisor, if that leaves them "
        "linear");
  CHECK(
      error("e.. abs(z) =e= 1;") ==
      "2:5: the variable 'z' inside 'abs' is not linear | model it with further variables and rows; for the variable's "
      "current value, write .l");
  CHECK(error("e(i).. inf*x(i) =e= 1;") ==
        "2:12: the coefficient of x(a) in e(a) is +INF | give its data finite values, or leave out the term with a $ "
        "condition");
  CHECK(
      error("e(i).. x(i) =e= na;") ==
      "2:1: the right-hand side of e(a) is NA | give its data finite values, or leave out the row with a $ condition");
  CHECK(error("e(i).. x(i-1) =g= 2;") ==
        "2:1: the row e(a) has no variables and is false: 0 >= 2 | correct its data, or leave out the row with a $ "
        "condition");
  CHECK(error("e(i).. x(i) =e= 1; x.lo('b') = 2; x.up(i) = 1;") ==
        "2:63: the lower bound of x(b) is above its upper bound: 2 > 1 | correct its .lo or .up before this solve");
  CHECK(error("") ==
        "1:61: the equation 'e' is in the model 'm', but is not defined | define it before the solve: e.. left =l= "
        "right;");
  CHECK(error("master x; sub x;") ==
        "2:15: 'x' is already tagged 'master' | keep one tag; to place single elements, assign to .stage");
  CHECK(error("sub x by j;") ==
        "2:10: 'j' is not an index of x(i) | after 'by', name one of the variable's own indices");
  CHECK(error("e.. z*z =e= 1; model n /e/; solve n min z using nlp;") ==
        "2:49: the model type 'nlp' is not supported | bmc solves linear models: use lp, mip, rmip or benders");
  CHECK(error("binary variable y; e.. y =e= z; model n /e/; solve n min z using lp;") ==
        "2:66: an lp cannot have the discrete variable 'y' | solve using mip, or using rmip to relax it");
  CHECK(error("e.. x('a') =e= 1; model n /all - obj/; solve n min z using lp;") ==
        "2:52: the objective 'z' is in no row of the model 'n' | add the equation that defines it to the model");
}

TEST_CASE("the host's errors are placed at the row's equation, or else at the solve") {
  const std::string text = model_with("e(i).. x(i) =e= 1;");
  CHECK(error_of(text, [](const auto&) -> SolveReply { throw ModelError("bad", "mend", 2); }) == "2:1: bad | mend");
  CHECK(error_of(text, [](const auto&) -> SolveReply { throw ModelError("bad", "mend"); }) == "2:35: bad | mend");
}

}  // namespace
}  // namespace bmc::test

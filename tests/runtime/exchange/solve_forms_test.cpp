// GAMS's rarer ways to state and to solve a model.
#include <fmt/core.h>

#include "tests/runtime/exchange/exchange.hpp"

namespace bmc::test {
namespace {

const std::string purchase = R"(
set i /a, b, c/; parameter price(i) /a 1, b 2, c 4/; scalar need /3/;
positive variable x(i); x.up(i) = 2; variable z; equation total, meet;
total.. z =e= sum(i, price(i) * x(i));
meet.. sum(i, x(i)) =g= need;
)";

TEST_CASE("a model may limit a variable's domain") {
  CHECK(run_model(purchase + "set open(i) /b, c/; model m /all, x(open)/; solve m using lp min z;", {"--quiet"}).out ==
        "optimal 8\n");
}

TEST_CASE("a logic equation admits just the points at which it is true") {
  const std::string formula = GENERATE("a and (b or not c)", "a xor b xor c", "(a -> b) <=> c", "not (a eqv b) imp c");
  for (int point = 0; point < 8; ++point) {
    const std::string values =
        fmt::format("a{0} = {1}; b{0} = {2}; c{0} = {3};", "{0}", point & 1, (point >> 1) & 1, point >> 2);
    const Output truth =
        run_model("scalar a, b, c;" + fmt::format(fmt::runtime(values), "") + "abort$(not (" + formula + ")) 'false';");
    const Output solved =
        run_model("binary variable a, b, c; variable z; equation e, t; t.. z =e= a; e.. " + formula + " =b= 1;" +
                  fmt::format(fmt::runtime(values), ".fx") + "model m /all/; solve m using mip min z;");
    CAPTURE(formula, point, truth.errors, solved.errors);
    CHECK(solved.code == (truth.code == 0 ? 0 : 3));
  }
}

TEST_CASE("a scenario solve gives each scenario's results, and restores the data") {
  const Scratch scratch;
  check_passes(purchase + R"(model m /all/;
    set s /low, high/; parameter needs(s) /low 1, high 5/, cost(s), dual(s);
    set dict /s.scenario.'', need.param.needs, z.level.cost, meet.marginal.dual/;
    solve m using lp min z scenario dict;
    abort$(cost('low') <> 1 or cost('high') <> 10 or dual('high') <> 4 or need <> 3) cost, dual;)");
}

TEST_CASE("the marginals of an infeasible LP make a feasibility cut") {
  const Scratch scratch;
  check_passes(purchase + R"(model m /all/; need = 10; solve m using lp min z;
    abort$(m.modelStat <> 4 or abs(m.sumInfes - 4) > 1e-9 or abs(meet.m - 1) > 1e-9) m.sumInfes, meet.m;
    need = 6; solve m using lp min z; abort$(m.sumInfes <> 0) 'feasible';)");
}

TEST_CASE("limrow and limcol list what was expanded, and an option file gets a note") {
  const std::string solve = "model m /all/; m.optFile = 1; solve m using lp min z;";
  const Output listed = run_model(purchase + "option limrow = 1, limcol = 1;" + solve);
  CHECK(contains(listed.out, "x(a) + x(b) + x(c) =g= 3"));
  CHECK(contains(listed.errors, "option file is not read"));
  CHECK(!contains(run_model(purchase + solve).out, "=g="));
}

TEST_CASE("an assignment that only removes does not test what is absent") {
  const Scratch scratch;
  check_passes(
      "set i /1*3/; alias (i,j); set arc(i,j); arc(i,j) = ord(i) < ord(j);"
      "arc(i,j)$(1 / (ord(j) - ord(i)) < 1) = no; abort$(card(arc) <> 2) arc;");
}

}  // namespace
}  // namespace bmc::test

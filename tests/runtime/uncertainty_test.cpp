#include <fmt/format.h>

#include <cmath>

#include "runtime/stochastic/policy.hpp"
#include "tests/catch.hpp"
#include "tests/runtime/support/program.hpp"

namespace bmc::test {
namespace {

/// Order at 1, and make up the demand at 3. With the usual demand the best order is 6, at a cost of 9.
std::string newsvendor(std::string_view demand = "random d = size(s) by s with p(s);", std::string_view after = "",
                       std::string_view before = "") {
  return fmt::format(R"(set s /low, mid, high/;
parameters size(s) /low 2, mid 6, high 10/, p(s) /low 0.5, mid 0.25, high 0.25/;
{}
master positive variable order;
positive variable late;
variable z;
equations total, meet;
total.. z =e= order + 3*late;
meet.. order + late =g= d;
{}
model m /all/;
solve m minimizing z using mip;
{})",
                     demand, before, after);
}
constexpr std::string_view usual = "random d = size(s) by s with p(s);";

std::string lake() { return read_text(source_path("models/hydro_thermal.bmod")); }

std::string error_of(const std::string& model, const Flags& flags = {}) {
  const Output output = run_model(model, flags);
  CHECK(output.code == 1);
  return output.errors.substr(0, output.errors.find('\n'));
}

TEST_CASE("a later variable's level is its mean, and each scenario's can be read") {
  const Output output = run_model(newsvendor(usual, R"(abort$(late.l <> 1 or m.scenarios <> 3) 'mean';
m.scenario = 3; abort$(late.l <> 4 or z.l <> 18 or m.probability <> 0.25) 'third';
m.scenario = 0; abort$(late.l <> 1 or z.l <> 9) 'mean again';
abort$(abs(meet.m - 1) > 1e-9 or abs(order.m) > 1e-9) meet.m, order.m;)"),
                                  {"--json", "-"});
  CHECK(output.code == 0);
  CHECK(contains(output.out, R"({"name": "high", "probability": 0.25, "objective": 18, "variables": {)"));
  CHECK(contains(error_of(newsvendor(usual, "m.scenario = 4;")), "the model 'm' has no scenario 4"));
}

TEST_CASE("the values of information and of the stochastic solution are computed only when read") {
  CHECK(std::isnan(trace(newsvendor()).result.evpi));
  const Result result = trace(newsvendor(usual, "display m.evpi, m.vss;")).result;
  CHECK(result.evpi == Approx(4));   // With foresight the cost is the mean demand, 5.
  CHECK(result.vss == Approx(0.5));  // An order of 5 costs 5 + 3 * (1 + 5) / 4.
  CHECK(trace(newsvendor(usual, "display m.vss;", "late.up = 4;")).result.vss == infinity);
}

TEST_CASE("sets move together or apart, and bounds, costs and coefficients may be random") {
  const auto optimum = [](std::string_view demand, std::string_view before = "") {
    return trace(newsvendor(demand, "", before)).result.objective;
  };
  CHECK(optimum("random a = size(s) by s; random b = 10 - size(s) by s; random d = a + b;") == Approx(10));
  CHECK(optimum("set r /x, y/; random a = 4*(ord(r) = 2) by r; set q /u, v/; random b = 4*(ord(q) = 2) by q; random d "
                "= a + b;") == Approx(7));
  CHECK(optimum(usual, "random room = 0 by s; late.up = room;") == Approx(10));
}

TEST_CASE("the worst outcomes count for more with risk, in every mode") {
  const std::string mode = GENERATE("auto", "classic", "single-tree", "nested", "sddp", "direct");
  CHECK(trace(newsvendor(), {{"mode", mode}, {"cvar-weight", "0.5"}, {"cvar-tail", "0.25"}}).result.objective ==
        Approx(10));
  CHECK(trace(newsvendor(), {{"mode", mode}, {"cvar-weight", "0.1"}, {"cvar-tail", "0.25"}}).result.objective ==
        Approx(9.9));
}

TEST_CASE("fresh samples give intervals that hold the truth") {
  const Output output = run_model(newsvendor("random d = uniform(0, 9);"), {"--sample", "2000", "--json", "-"});
  REQUIRE(contains(output.out, R"("estimate": {"mean": )"));
  const auto member = [&](const std::string& key) {
    return std::stod(output.out.substr(output.out.find(key, output.out.find("\"estimate\": ")) + key.size() + 3));
  };
  CHECK(member("low") < 7.5);  // Order 6, and pay 3 * 1/2.
  CHECK(member("high") > 7.5);
  CHECK(member("high") - member("low") < 0.5);
  CHECK(member("gap") < 0.1);
  CHECK(contains(run_model(newsvendor("random d = uniform(0, 9);", "", "late.fx = 0;"), {"--sample", "3"}).out,
                 "the first decision is infeasible in"));
}

TEST_CASE("sddp repeats from its seed, and its simulation holds the optimum") {
  const auto run = [](const char* seed) { return trace(lake(), {{"mode", "sddp"}, {"seed", seed}}).result; };
  const Result result = run("1");
  CHECK(result.status == Status::converged);
  CHECK(result.objective == Approx(403.28125).epsilon(5e-4));
  CHECK((result.simulation->low < 403.28125 && result.simulation->high > 403.28125));
  CHECK(result.simulation->mean == run("1").simulation->mean);
  CHECK(result.simulation->mean != run("2").simulation->mean);
  CHECK(result.tree->curves.size() == 3);
}

TEST_CASE("stages split a model without random data") {
  std::string model = lake();
  const std::size_t at = model.find("random inflow");
  model.replace(at, model.find('\n', at) - at, "parameter inflow(t); inflow(t) = 10*ord(t);");
  const Trace run = trace(model, {{"mode", "nested"}});
  CHECK(run.result.objective == Approx(trace(model, {{"mode", "direct"}}).result.objective));
  CHECK(run.cycles.front().stage_cuts.size() == 4);
}

TEST_CASE("an integer after the first stage is solved exactly, or refused by name") {
  std::string model = lake();
  model.insert(model.find("variable cost;"), "integer variable hydro;\n");
  model.replace(model.find("using lp"), 8, "using mip");
  model.insert(model.find("stages t;"), "rain(w) = rain(w) + 0.5;\n");
  const Trace run = trace(model);
  CHECK(run.plan.mode == Mode::direct);
  CHECK(run.result.status == Status::optimal);
  CHECK(contains(error_of(model, {"--mode", "sddp"}),
                 "hydro(m1) is integer and comes after the first stage, where the cuts of `sddp` would relax it"));
}

TEST_CASE("auto takes integer recourse under any master") {
  const std::string model = newsvendor("random d = size(s) + ord(s)/4 by s with p(s);", "", "integer variable late;");
  CHECK(trace(model).result.objective == Approx(9.75));  // Order 6.75, and 4 more a quarter of the time.
  CHECK(contains(error_of(model, {"--mode", "classic"}), "an integer subproblem needs a binary master"));
}

TEST_CASE("a slip with random data is refused at its place") {
  CHECK(error_of(newsvendor("random d = size(s) by s with size(s);")) ==
        "model.bmod:3:30: error: these probabilities sum to 18");
  CHECK(contains(error_of(newsvendor("random d = size(s) by s with 1.5 - p(s)*3.5;")), "this probability is -0.25"));
  CHECK(contains(error_of(newsvendor(usual, "", "scalar twice; twice = 2*d;")),
                 "model.bmod:10:25: error: the random parameter 'd' has no one value here"));
  CHECK(contains(error_of(newsvendor(usual, "", "equation cap; cap$(d > 1).. late =l= 9;")),
                 "the random parameter 'd' has no one value here"));
  CHECK(contains(error_of(newsvendor(usual, "", "equation cap; cap.. order =l= d;")),
                 "the row cap has a random value, but only variables that are decided before it is known"));
  CHECK(contains(error_of(newsvendor(usual, "", "order.up = d;")),
                 "this bound of order is not yet known when that is decided"));
  CHECK(contains(error_of(newsvendor("random d = normal(5, 1);")), "the program has a continuous distribution"));
  CHECK(contains(error_of(lake(), {"-D", "months=40", "--mode", "nested"}),
                 "the tree has 1.2e+19 scenarios, which is too many for `nested`"));
  CHECK(contains(error_of(newsvendor("scalar d /3/;"), {"--mode", "nested"}),
                 "`nested` needs stages, and this model has none"));
}

TEST_CASE("random and stages are still free as names") {
  CHECK(run_model("scalars random /2/, stages /3/; random = random + stages; stages = 1; abort$(random <> 5) random;")
            .code == 0);
}

}  // namespace
}  // namespace bmc::test

// Stronger relaxations, and the searches of the whole model that take turns with Benders.
#include "runtime/decomposition/reformulations/flow_bounds.hpp"
#include "runtime/decomposition/techniques/pace.hpp"
#include "tests/catch.hpp"
#include "tests/runtime/support/program.hpp"

namespace bmc::test {
namespace {

const std::string lots = R"(sets t /t1*t6/, s /s1*s3/; parameter d(t,s); d(t,s) = 20 + mod(17*ord(t) + 29*ord(s), 40);
  master binary variable y(t); sub positive variables make(t,s), stock(t,s); variable z; equations total, carry(t,s), link(t,s);
  total.. z =e= sum(t, 300*y(t)) + sum((t,s), stock(t,s));
  carry(t,s).. stock(t-1,s) + make(t,s) =e= d(t,s) + stock(t,s);
  link(t,s).. make(t,s) =l= 1000*y(t);
  model m /all/; solve m minimizing z using mip;)";

std::string network(const std::string& more = "") {
  return R"(sets n /n1*n6/, k /k1*k4/; alias (n, i, j); parameter c(i,j); c(i,j) = 1 + mod(3*ord(i) + 5*ord(j), 7);
    master binary variable y(i,j); sub positive variable x(i,j,k); variable z; equations total, node(n,k), room(i,j);
    total.. z =e= sum((i,j), 40*c(i,j)*y(i,j)) + sum((i,j,k), c(i,j)*x(i,j,k));
    node(n,k).. sum(j, x(n,j,k)) - sum(i, x(i,n,k)) =e= (4 + ord(k))*((ord(n) = ord(k)) - (ord(n) = ord(k) + 2));
    room(i,j).. sum(k, x(i,j,k)) =l= 50*y(i,j);)" +
         more + "model m /all/; solve m minimizing z using mip;";
}

double bound_before_the_tree(const Trace& run) {
  double bound = -infinity;
  for (const Cycle& cycle : run.cycles) bound = cycle.nodes == 0 ? cycle.lower : bound;
  return bound;
}

TEST_CASE("cuts in the blocks lift the master above the whole model's relaxation") {
  const double optimum = trace(lots, {{"mode", "direct"}}).result.objective;
  const Trace plain = trace(lots, {{"mode", "single-tree"}, {"lp-phase", "on"}});
  const Trace cut = trace(lots, {{"mode", "single-tree"}, {"lp-phase", "on"}, {"block-cuts", "on"}});
  CHECK(cut.result.objective == Approx(optimum));
  CHECK(bound_before_the_tree(plain) < 0.5 * optimum);
  CHECK(bound_before_the_tree(cut) > 0.95 * optimum);
}

TEST_CASE("the explanation derives a cut in a block") {
  const std::string out = run_model(lots, {"--mode", "single-tree", "--block-cuts", "on", "--explain"}).out;
  CHECK(contains(out, "`block-cuts` adds "));
  CHECK(contains(out, "(cut 1) in block 1:"));
  CHECK(contains(out, "carry(t1,s1)"));
}

TEST_CASE("a flow needs no more than its network supplies") {
  const auto bounds = [](const std::string& model) {
    return flow_bounds(trace(model, {{"mode", "classic"}, {"iteration-limit", "0"}}).parts.blocks.at(1));
  };
  const std::vector<double> plain = bounds(network());
  CHECK(std::vector(plain.begin(), plain.begin() + 4) == std::vector<double>{5, 6, 7, 8});
  // A cycle that pays, or that a row asks for, cannot be taken away. Other commodities keep their bounds.
  for (const char* more :
       {"c('n1','n2') = -9;", "x.lo('n1','n2','k1') = 20;", "equation busy; busy.. x('n1','n2','k1') =g= 20;"}) {
    CAPTURE(more);
    CHECK(bounds(network(more)).at(0) == infinity);
    CHECK(trace(network(more)).result.objective == Approx(trace(network(more), {{"mode", "direct"}}).result.objective));
  }
  CHECK(bounds(network("x.lo('n1','n2','k1') = 20;")).at(1) == 6);
}

TEST_CASE("where decomposing does not pay, the whole model takes over, and says why") {
  const std::vector<OptionSetting> flags{{"hand-over", "at-once"}, {"threads", "1"}};
  const std::string model =
      R"(sets i /i1*i6/, j /j1*j6/; parameter f(i,j); f(i,j) = 50 + mod(37*ord(i)*ord(j) + 11*ord(i), 90);
    master binary variable y(i,j); sub positive variable x(i,j); variable z; equations total, leave(i), arrive(j), link(i,j);
    total.. z =e= sum((i,j), f(i,j)*y(i,j) + mod(ord(i)*ord(j), 5)*x(i,j));
    leave(i).. sum(j, x(i,j)) =l= 11 + 5*ord(i); arrive(j).. sum(i, x(i,j)) =g= 37 - 3*ord(j); link(i,j).. x(i,j) =l= 50*y(i,j);
    model m /all/; solve m minimizing z using mip;)";
  const Trace run = trace(model, flags);
  CHECK(run.plan.mode == Mode::direct);
  CHECK(contains(run.notes, "Decomposing does not pay here: Benders was left with "));
  const Trace alone = trace(model, {{"hand-over", "off"}});
  CHECK(alone.plan.mode == Mode::single_tree);
  CHECK(run.result.objective == Approx(alone.result.objective));
  CHECK(trace(model, flags).cycles.size() == run.cycles.size());
}

TEST_CASE("a large model's ray is that of its unbounded block") {
  const Trace run =
      trace(R"(set s /s1*s1200/; master positive variable y; sub positive variables x(s), w(s); variable z;
    equations total, need(s); total.. z =e= y + sum(s, x(s) - (1 + (ord(s) = 700))*w(s)); need(s).. x(s) - w(s) + y =g= 1;
    y.up = 1; model m /all/; solve m minimizing z using lp;)");
  CHECK(run.result.status == Status::unbounded);
  REQUIRE(run.result.ray.size() == 2);
  CHECK(run.result.ray[1].first == "w(s700)");
}

TEST_CASE("work goes to the search that is as far as the leader was") {
  const auto pace = [](const std::vector<std::pair<int, double>>& marks) {
    Pace made;
    for (const auto& [work, bound] : marks) made.record(work, bound);
    return made;
  };
  const Pace leader = pace({{10, 80}, {50, 90}, {100, 99}});
  CHECK(pace({{10, 85}}).share_beside(leader, 100) == 1);
  CHECK(pace({{10, 79}}).share_beside(leader, 100) == Approx(std::pow(20.0 / 21, 8)));
  CHECK(pace({{10, 20}}).share_beside(leader, 100) == 1.0 / 20);
  CHECK(pace({{10, -infinity}}).share_beside(pace({{10, 80}, {50, 90}, {100, 91}}), 100) == 1.0 / 6);
}

}  // namespace
}  // namespace bmc::test

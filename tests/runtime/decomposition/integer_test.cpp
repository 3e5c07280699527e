#include "tests/catch.hpp"
#include "tests/runtime/support/program.hpp"

namespace bmc::test {
namespace {

std::string model(const std::string& master_type, const std::string& row) {
  return "master " + master_type + R"( variable y; sub integer variable n; variable z; equations total, need;
    total.. z =e= 9*y + 10*n; need.. )" +
         row + "; y.up = 1; model m /all/; solve m minimizing z using mip;";
}

TEST_CASE("an integer block gets its relaxation's cut, and then the integer L-shaped cut") {
  // At y = 0 the relaxation costs 5 and gives theta >= 5 - 5 y. The block truly costs 10, which adds 5 (1 - y).
  const Trace run = trace(model("binary", "2*n + y =g= 1"), {{"mode", "classic"}});
  REQUIRE(run.cuts.size() >= 2);
  CHECK(run.cuts[0].constant == Approx(5));
  CHECK(run.cuts[1].constant == Approx(10));
  CHECK(run.cuts[1].slope.at(0).value == Approx(-10));
  CHECK(run.result.objective == 9);
  CHECK(contains(run_model(model("binary", "2*n + y =g= 1"), {"--explain", "--mode", "classic"}).out, "L-shaped"));
}

TEST_CASE("a point without an integer solution gets a no-good cut") {
  const std::string mode = GENERATE("classic", "single-tree", "enumerate");
  const Trace run = trace(model("binary", "2*n + y =e= 1"), {{"mode", mode}});
  const auto cut = std::ranges::find(run.cuts, Cut::Kind::feasibility, &Cut::kind);
  REQUIRE(cut != run.cuts.end());
  CHECK(cut->constant == 1);
  CHECK(cut->slope == std::vector<Term>{{0, -1}});
  CHECK(run.result.objective == 9);
}

TEST_CASE("blocks that a brief search leaves open still give the optimum, and are explained as open") {
  const std::string servers = R"(sets i /i1*i12/, j /j1*j5/, s /s1*s2/; parameter d(s,i,j);
    d(s,i,j) = 1 + mod(7*ord(i)*ord(j) + 5*ord(i) + 3*ord(s)*ord(j), 23);
    master binary variable y(j); sub binary variable x(s,i,j); variable z; equations total, serve(s,i), room(s,j);
    total.. z =e= sum(j, (30 + ord(j))*y(j)) - sum((s,i,j), d(s,i,j)*x(s,i,j));
    serve(s,i).. sum(j, x(s,i,j)) =e= 1; room(s,j).. sum(i, d(s,i,j)*x(s,i,j)) =l= 45*y(j);
    model m /all/; solve m minimizing z using mip;)";
  for (const char* mode : {"auto", "classic", "single-tree", "enumerate"}) {
    const Result result = trace(servers, {{"mode", mode}}).result;
    CHECK(result.status == Status::optimal);
    CHECK(result.objective == -270);  // As HiGHS finds for the whole model.
  }
  CHECK(contains(run_model(servers, {"--explain=all"}).out, "A brief search proves only that none beats"));
}

TEST_CASE("an integer block under another master is refused by the explicit modes") {
  const Output output = run_model(model("positive", "2*n + y =g= 1"), {"--mode", "classic"});
  CHECK(output.code == 1);
  CHECK(contains(output.errors,
                 "error: an integer subproblem needs a binary master: n is integer, and row need ties it to y, which "
                 "is not binary\n"));
  CHECK(run_model(model("positive", "2*n + y =g= 1"), {"--check", "--mode", "classic"}).errors == output.errors);
  CHECK(run_model(model("positive", "2*n + y =g= 1"), {"--quiet"}).out == "optimal 9\n");
}

}  // namespace
}  // namespace bmc::test

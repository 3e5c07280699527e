// Each control changes the algorithm, on models small enough to work out on paper.
#include "runtime/driver/options.hpp"
#include "tests/catch.hpp"
#include "tests/runtime/support/program.hpp"

namespace bmc::test {
namespace {

/// The cut's constant, then its slope on each master column.
std::vector<double> dense(const Trace& run, const Cut& cut) {
  std::vector<double> numbers(run.parts.master.column_count() + 1);
  numbers[0] = cut.constant;
  for (const auto& [column, slope] : cut.slope) numbers[column + 1] = slope;
  return numbers;
}

void check_first_feasibility_cut(const Trace& run, const std::vector<double>& expected) {
  const auto cut = std::ranges::find(run.cuts, Cut::Kind::feasibility, &Cut::kind);
  REQUIRE(cut != run.cuts.end());
  CHECK_THAT(dense(run, *cut), Catch::Matchers::Approx(expected).margin(1e-9));
  CHECK(run.result.status == Status::optimal);
}

// At a = b = 0, u is 6 short of its need and v is 2 short. `join` never binds.
const std::string shortfalls = R"(master binary variables a, b; sub positive variables u, v; variable z;
  equations total, capu, capv, needu, needv, join;
  total.. z =e= a + b + 2*u + 3*v;
  capu.. u =l= 8*a; needu.. u =g= 6;
  capv.. v =l= 4*b; needv.. v =g= 2;
  join.. u + v =l= 100;
  model m /all/; solve m minimizing z using mip;)";

TEST_CASE("the feasibility problem's form decides the cut") {
  const std::string mode = GENERATE("classic", "single-tree");
  const auto run = [&](const char* normalization, const char* infeasibility) {
    return trace(shortfalls, {{"mode", mode}, {"normalization", normalization}, {"infeasibility", infeasibility}});
  };
  // The worst row alone: capu takes all the slack, or shares it with needu.
  check_first_feasibility_cut(run("linking", "max"), {6, -8, 0});
  check_first_feasibility_cut(run("all", "max"), {3, -4, 0});
  // Both shortfalls added up.
  check_first_feasibility_cut(run("linking", "sum"), {8, -8, -4});
}

TEST_CASE("the normalisation decides which conflict is the worst") {
  // Slack on `far` alone must be 4, against 3 for `near`. Shared with the three static rows it is 1, against 1.5.
  const std::string model = R"(master binary variables a, b; sub positive variables p, q, r, u; variable z;
    equations total, far, one, two, three, near, need, join;
    total.. z =e= a + b;
    far.. p =l= 9*a; one.. p =g= q; two.. q =g= r; three.. r =g= 4;
    near.. u =l= 9*b; need.. u =g= 3; join.. p + u =l= 100;
    model m /all/; solve m minimizing z using mip;)";
  const std::string mode = GENERATE("classic", "single-tree");
  check_first_feasibility_cut(trace(model, {{"mode", mode}}), {4, -9, 0});
  check_first_feasibility_cut(trace(model, {{"mode", mode}, {"normalization", "all"}}), {1.5, 0, -4.5});
}

TEST_CASE("with the explicit dual, the cut is an extreme ray and no feasibility problem is solved") {
  const std::string mode = GENERATE("classic", "single-tree");
  const Trace run = trace(shortfalls, {{"mode", mode}, {"use-dual", "on"}, {"infeasibility", "sum"}});
  const Cut& cut = *std::ranges::find(run.cuts, Cut::Kind::feasibility, &Cut::kind);
  CHECK(cut.slope.size() == 1);
  CHECK(run.result.objective == 20);
}

TEST_CASE("feasibility-only moves the cost into a row, and needs no optimality cut") {
  const std::string mode = GENERATE("classic", "single-tree");
  const std::string use_dual = GENERATE("on", "off");
  const Trace run = trace(shortfalls, {{"mode", mode}, {"feasibility-only", "on"}, {"use-dual", use_dual}});
  CHECK(run.parts.master.column_name(2) == "eta");
  CHECK(std::ranges::count(run.cuts, Cut::Kind::optimality, &Cut::kind) == 0);
  CHECK(run.result.objective == Approx(20));
  for (const Cycle& cycle : run.cycles) CHECK((cycle.upper == infinity || cycle.upper == Approx(20)));
}

TEST_CASE("a start is the first point that is evaluated") {
  const std::string model = read_text(source_path("models/fctp.bmod"));
  const std::string mode = GENERATE("classic", "single-tree");
  CHECK(trace(model, {{"mode", mode}}).cycles.front().upper == 460);
  CHECK(trace(model, {{"mode", mode}, {"start", "off"}}).cycles.front().upper == infinity);
}

TEST_CASE("rough masters search fewer nodes, and their bounds stay valid") {
  const std::string model = read_text(source_path("models/fctp.bmod"));
  const Trace exact = trace(model, {{"iteration-limit", "8"}});
  const Trace rough = trace(model, {{"iteration-limit", "8"}, {"master-gap", "0.2"}});
  CHECK(rough.result.nodes < exact.result.nodes);
  const Trace whole = trace(model, {{"master-gap", "0.2"}});
  CHECK(whole.result.objective == 350);
  for (const Cycle& cycle : whole.cycles) CHECK(cycle.lower <= 350 + 1e-9);
}

TEST_CASE("one tree searches fewer nodes than a master for each cycle") {
  const std::string model = read_text(source_path("models/fctp.bmod"));
  const Trace tree = trace(model, {{"mode", "single-tree"}});
  CHECK(tree.result.objective == 350);
  CHECK(tree.result.nodes < trace(model).result.nodes);
  for (std::size_t k = 1; k < tree.cycles.size(); ++k) {
    CHECK((tree.cycles[k].lower > tree.cycles[k - 1].lower || tree.cycles[k].upper < tree.cycles[k - 1].upper));
  }
}

TEST_CASE("the table does not depend on the threads") {
  const std::string model = read_text(source_path("models/farmer.bmod"));
  const std::string mode = GENERATE("classic", "single-tree");
  const auto table = [&](const char* threads) {
    std::vector<double> bounds;
    for (const Cycle& cycle : trace(model, {{"mode", mode}, {"threads", threads}}).cycles) {
      bounds.insert(bounds.end(), {cycle.lower, cycle.upper});
    }
    return bounds;
  };
  CHECK(table("1") == table("2"));
}

TEST_CASE("the AIMMS names and values are understood") {
  const Settings settings = apply_options(std::vector<OptionSetting>{{"benders.usedual", "1"},
                                                                     {"benders.feasibilityonly", "1"},
                                                                     {"benders.normalizationtype", "0"},
                                                                     {"benders.useminmaxforfeasibilityproblem", "0"},
                                                                     {"benders.addtighteningconstraints", "1"},
                                                                     {"benders.usestartingpointformaster", "1"},
                                                                     {"benders.usepresolver", "1"},
                                                                     {"benders.mode", "single_tree"}});
  CHECK((settings.use_dual && settings.feasibility_only && settings.tighten && settings.start && settings.presolve));
  CHECK(settings.normalization == Normalization::all);
  CHECK(settings.infeasibility == Infeasibility::sum);
  CHECK(settings.mode == Mode::single_tree);
  CHECK(trace("option benders.mode = single-tree, benders.UseDual = 1;" + shortfalls).plan.mode == Mode::single_tree);
}

}  // namespace
}  // namespace bmc::test

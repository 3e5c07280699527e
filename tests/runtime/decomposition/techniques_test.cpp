// Each technique does what its switch says. The property test shows that none changes an answer.
#include "runtime/decomposition/subproblem/knapsack.hpp"
#include "runtime/decomposition/subproblem/paths.hpp"
#include "runtime/decomposition/techniques/level.hpp"
#include "tests/catch.hpp"
#include "tests/runtime/support/program.hpp"

namespace bmc::test {
namespace {

using Given = std::vector<OptionSetting>;

/// Twelve sites and fifteen customers on a circle, with `rows` to tie them together.
std::string location(const std::string& rows) {
  return R"(sets i /i1*i12/, j /j1*j15/; parameters c(i,j), f(i);
    c(i,j) = round(40*abs(sin(ord(i)*0.9 - ord(j)*1.7))) + mod(ord(i)*ord(j), 7); f(i) = 30 + mod(5*ord(i), 11);
    master binary variable y(i); sub positive variable x(i,j); variable z; equations total, serve(j);
    total.. z =e= sum(i, f(i)*y(i)) + sum((i,j), c(i,j)*x(i,j));
    serve(j).. sum(i, x(i,j)) =e= 1;)" +
         rows + "model m /all/; solve m minimizing z using mip;";
}
const std::string links = "equation link(i,j); link(i,j).. x(i,j) =l= y(i);";
const std::string capacities = "equation cap(i); cap(i).. sum(j, x(i,j)) =l= (3 + mod(ord(i), 4))*y(i);";

Trace run(const std::string& model, const char* mode, Given flags = {}) {
  flags.push_back({"mode", mode});
  Trace events = trace(model, flags);
  CHECK(events.result.objective == Approx(trace(model, {{"mode", "direct"}}).result.objective));
  return events;
}

TEST_CASE("auto says what it chose, and leaves the user's options alone") {
  CHECK(contains(run_model(location(links)).out,
                 "auto       single-tree, for an integer master over 15 knapsack blocks: lp-phase, stabilize in-out, "
                 "variable-bounds, shortcuts, strengthen, block-cuts late, node-cuts, heuristics, cost-fixing, "
                 "propagation, restarts, parallel-tree, hand-over\n"));
  const std::string own = run_model(location(links), {"--cuts", "3", "--shortcuts", "off"}).out;
  CHECK(contains(own, "blocks: cuts 3, lp-phase"));
  CHECK(!contains(own, "shortcuts"));
  CHECK(contains(run_bmc({source_path("models/farmer.bmod"), "--mode", "auto"}).out,
                 "classic, for a continuous master over 3 LP blocks: lp-phase, stabilize level"));
}

TEST_CASE("auto warns where the structure is poor") {
  const std::string model = read_text(source_path("tests/cases/near-tie.bmod"));
  CHECK(contains(trace(model).notes,
                 "The master has more columns than the subproblems, which is poor for Benders; "
                 "`--mode direct` may be faster."));
  CHECK(!contains(trace(location(links)).notes, "poor"));
}

TEST_CASE("the LP phase searches no node, and spares integer masters") {
  const std::string model = location(links + capacities);
  const Trace relaxed = run(model, "classic", {{"lp-phase", "on"}});
  CHECK(relaxed.cycles.at(3).nodes == 0);
  CHECK(relaxed.result.nodes < run(model, "classic").result.nodes);
}

TEST_CASE("stabilisation solves the relaxation in fewer cycles") {
  std::string model = location(links + capacities + "equation cover; cover.. sum(i, y(i)) =g= 5;");
  model.replace(model.rfind("mip"), 3, "rmip");
  const std::size_t plain = run(model, "classic").cycles.size();
  CHECK(run(model, "classic", {{"stabilize", "in-out"}}).cycles.size() < plain);
  CHECK(run(model, "classic", {{"stabilize", "level"}}).cycles.size() < plain);
}

TEST_CASE("the level method heeds a cut that has no slope") {
  const Trace run = trace(R"(master positive variable y; sub positive variable x; variable z; equations total, need;
    total.. z =e= x; need.. x =g= 10 - y; y.up = 10; model m /all/; solve m minimizing z using lp;)");
  LinearMaster master(run.parts, {}, {});
  Level level(master, run.parts);
  master.add({.constant = 10, .slope = {{0, -1}}});
  const RelaxedIncumbent best{{0}, 10};
  CHECK(level.separation_point({.bound = 0}, best).value().levels.at(0) == Approx(5));
  master.add({.constant = 6});
  CHECK(!level.separation_point({.bound = 0}, best));  // No point is rated at 5 any more.
}

TEST_CASE("a Pareto-optimal cut is the highest at the core point") {
  // At y = 1 both rows are tight: theta >= 2 and theta >= 6 - 4 y are both valid. The core is the middle of the box.
  const std::string model =
      R"(master binary variable y; sub positive variable x; variable z; equations total, flat, steep, room;
    total.. z =e= y + x; flat.. x =g= 2; steep.. x =g= 6 - 4*y; room.. x + y =l= 50;
    y.l = 1; model m /all/; solve m minimizing z using mip;)";
  const Cut cut = run(model, "classic", {{"start", "on"}, {"pareto", "on"}}).cuts.at(0);
  CHECK(cut.constant == 6);
  CHECK(cut.slope == std::vector<Term>{{0, -4}});
  CHECK(run(location(links), "classic", {{"pareto", "on"}, {"tighten", "on"}}).cycles.size() <=
        run(location(links), "classic", {{"tighten", "on"}}).cycles.size());
}

TEST_CASE("batches skip blocks") {
  const Given phase{{"lp-phase", "on"}, {"tighten", "on"}};
  const Given batched{{"batches", "on"}, {"tighten", "on"}};
  CHECK(run(location(links), "single-tree", phase).cycles.at(1).optimality_cuts > 5);
  CHECK(run(location(links), "single-tree", batched).cycles.at(1).optimality_cuts == 1);
}

TEST_CASE("rows that become bounds stay out of the normalisation") {
  // As a row, x <= 8 y shares the shortfall of 6 with the demand; as a bound it leaves all of it to the demand.
  const std::string model =
      R"(master binary variable y; sub positive variables u, v; variable z; equations total, a, b, need;
    total.. z =e= y + u + v; a.. u =l= 8*y; b.. v =l= 8*y; need.. u + v =g= 6; model m /all/; solve m minimizing z using mip;)";
  CHECK(run(model, "classic", {{"normalization", "all"}}).cuts.at(0).constant == Approx(2));
  CHECK(run(model, "classic", {{"normalization", "all"}, {"variable-bounds", "on"}}).cuts.at(0).constant == Approx(6));
}

TEST_CASE("knapsacks and paths are recognised from the matrix") {
  CHECK(KnapsackSubproblem::suits(trace(location(links)).parts.blocks.at(0)));
  const Block transportation = trace(location(links + capacities)).parts.blocks.at(0);
  CHECK(!KnapsackSubproblem::suits(transportation));
  CHECK(!PathSubproblem::suits(transportation));
  const std::string chain =
      R"(set n /1*4/; master binary variable y(n); sub variable t(n); variable z; equations total, arc(n), one;
    total.. z =e= t('4'); arc(n+1).. t(n+1) =l= t(n) + 2 + ord(n)*y(n); one.. sum(n, y(n)) =l= 1; t.fx('1') = 0;
    model m /all/; solve m maximizing z using mip;)";
  const Trace longest = run(chain, "auto");
  CHECK(PathSubproblem::suits(longest.parts.blocks.at(0)));
  CHECK(longest.result.objective == 9);
}

TEST_CASE("strengthening finds the strong formulation") {
  const Trace strong = run(location(capacities), "single-tree", {{"strengthen", "on"}, {"lp-phase", "on"}});
  CHECK(strong.notes == "Strengthening added 180 rows of the form x <= u*y to the blocks.");
  CHECK(strong.result.nodes < run(location(capacities), "single-tree", {{"lp-phase", "on"}}).result.nodes);
}

TEST_CASE("root cuts, node cuts and reduced costs each shrink the tree") {
  const std::string model = read_text(source_path("models/fctp.bmod"));
  const auto nodes = [&](Given flags) {
    flags.insert(flags.begin(), {{"node-cuts", "off"}, {"start", "off"}});
    return run(model, "single-tree", flags).result.nodes;
  };
  CHECK(nodes({{"node-cuts", "on"}}) < nodes({}));
  CHECK(nodes({{"lp-phase", "on"}, {"root-cuts", "on"}}) < nodes({{"lp-phase", "on"}}));
  const std::string larger = location(links + capacities);
  CHECK(run(larger, "single-tree", {{"cost-fixing", "on"}, {"lp-phase", "on"}}).result.nodes <=
        run(larger, "single-tree", {{"lp-phase", "on"}}).result.nodes);
}

TEST_CASE("rounding finds an incumbent at the root") {
  const auto nodes_to_incumbent = [](const char* heuristics) {
    const Trace events =
        run(location(links + capacities), "single-tree", {{"lp-phase", "on"}, {"heuristics", heuristics}});
    return std::ranges::find_if(events.cycles, [](const Cycle& cycle) { return cycle.upper < infinity; })->nodes;
  };
  CHECK(nodes_to_incumbent("on") == 1);
  CHECK(nodes_to_incumbent("off") > 1);
}

TEST_CASE("an equality that no integers meet ends the search, however unbounded they are") {
  const Trace events =
      trace(R"(master integer variables a, b; sub positive variable x; variable z; equations total, odd, link;
    total.. z =e= x; odd.. 2*a - 4*b =e= 1; link.. x =g= 1 - a; model m /all/; solve m minimizing z using mip;)",
            {{"mode", "classic"}});
  CHECK(events.result.status == Status::infeasible);
}

}  // namespace
}  // namespace bmc::test

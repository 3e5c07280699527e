// The data in the report's page. tests/browser/ checks what is drawn from it.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "compiler/run.hpp"
#include "runtime/reports/html/matrix.hpp"
#include "runtime/reports/html/report.hpp"
#include "runtime/reports/html/thinned.hpp"
#include "tests/catch.hpp"
#include "tests/runtime/support/program.hpp"

namespace bmc::test {
namespace {

using nlohmann::json;
using Points = std::vector<std::pair<double, double>>;

/// With `modes`, each solve is run in every one of them, as `--compare` does.
std::string page_of(std::string_view model, const std::vector<std::string>& modes = {}) {
  HtmlReport report;
  Host host;
  host.solve = [&](const SolveRequest& request) -> SolveReply {
    if (modes.empty()) return solve(request, {}, report);
    Result result;
    for (const std::string& mode : modes) {
      report.begin_variant(mode);
      result = solve(request, {.flags = {{"mode", mode}}}, report);
    }
    return result;
  };
  host.check_option = [](const OptionSetting&) {};
  host.display = [](std::string_view) {};
  CHECK(report.empty());
  run(parse_text(model, "model.bmod"), host);
  CHECK_FALSE(report.empty());
  return report.text("model.bmod");
}

/// Reads as far as a browser would: to the first end of a script.
json data_in(const std::string& page) {
  constexpr std::string_view opening = R"(id="data">)";
  const std::size_t begin = page.find(opening) + opening.size();
  return json::parse(page.substr(begin, page.find("</script", begin) - begin));
}

json run_of(std::string_view model) { return data_in(page_of(model))["solves"][0]["runs"][0]; }

std::string model_file(std::string_view path) { return read_text(source_path(path)); }

std::string small_model(std::string_view cost, std::string_view row, std::string_view more = "") {
  return fmt::format(
      "master positive variable y; sub positive variable x; variable z; equations total, row;\n"
      "total.. z =e= {}; row.. {}; {}\n"
      "model m /all/; option benders.mode = classic; solve m minimizing z using lp;",
      cost, row, more);
}

/// Q(y) is the sum of max(0, k - y) for k from 1 to `count`.
std::string scenarios(int count) {
  return fmt::format(
      "set s /1*{0}/; master positive variable y; sub positive variable x(s); variable z; y.up = {0} + 1;\n"
      "equations total, need(s); total.. z =e= 2.5*y + sum(s, x(s)); need(s).. x(s) + y =g= ord(s);\n"
      "model m /all/; option benders.mode = classic; option benders.cuts = single; solve m minimizing z using lp;",
      count);
}

void check_vertices(const json& recourse, const Points& expected) {
  CHECK(recourse["shape"] == "exact");
  const auto vertices = recourse["vertices"].get<Points>();
  REQUIRE(vertices.size() == expected.size());
  for (std::size_t k = 0; k < expected.size(); ++k) {
    CHECK(vertices[k].first == Approx(expected[k].first).margin(1e-9));
    CHECK(vertices[k].second == Approx(expected[k].second).margin(1e-9));
  }
}

TEST_CASE("The recourse function is exact at its kinks, and starts where the blocks are feasible", "[html]") {
  const json recourse = run_of(model_file("tests/browser/reserve.bmod"))["details"]["recourse"];
  check_vertices(recourse, {{2, 38}, {4, 18}, {6, 8}, {8, 3}, {10, 1}});
  CHECK(recourse["range"] == json{0, 10});
  CHECK(recourse["cuts"][1] == json{1, 0, 58, -10});

  Points expected;
  for (int y = 0; y <= 20; ++y) expected.emplace_back(y, (20 - y) * (21 - y) / 2);
  expected.emplace_back(21, 0);
  check_vertices(run_of(scenarios(20))["details"]["recourse"], expected);
}

TEST_CASE("The recourse function ends where a master's row or a block forbids more", "[html]") {
  const json capped = run_of(small_model("x - 2*y", "x =g= y - 1", "x.up = 3; y.up = 6;"))["details"]["recourse"];
  check_vertices(capped, {{0, 0}, {1, 0}, {4, 3}});
  const json held = run_of(small_model("x - 2*y", "x =g= y - 1", "equation cap; cap.. -2*y =g= -6;"));
  check_vertices(held["details"]["recourse"], {{0, 0}, {1, 0}, {3, 2}});
}

TEST_CASE("A recourse function that cannot be drawn exactly says why", "[html]") {
  const auto shape = [](const std::string& model) { return run_of(model)["details"]["recourse"]["shape"]; };
  CHECK(shape(small_model("x + y", "x + y =g= 9", "x.up = 3; y.up = 5;")) == "infeasible");
  CHECK(shape(small_model("y - x", "x + y =g= 9")) == "unbounded");
  CHECK(shape(scenarios(450)) == "sampled");
}

TEST_CASE("A maximisation is shown in its own sense, over a range chosen from the proposals", "[html]") {
  const json run = run_of(model_file("models/unbounded_master.bmod"));
  const json& recourse = run["details"]["recourse"];
  CHECK(recourse["allowed"] == json{0, {{"infinite", 1}}});
  CHECK(recourse["masterCost"] == json{0, 30});
  const double end = recourse["range"][1];
  check_vertices(recourse, {{0, 0}, {7, -105}, {end, -105 - (50 * (end - 7))}});

  const json& steps = run["details"]["steps"]["kept"];
  const json& along_ray = steps[0]["visits"][0];
  CHECK(along_ray["ray"] == true);
  CHECK(along_ray["cuts"][0]["constant"] == 245);
  CHECK(along_ray["cuts"][0]["slope"]["terms"] == json::parse("[[0, -50]]"));
  CHECK(steps[0]["lower"] == json{{"infinite", -1}});
  const json& last = steps.back()["visits"][0];
  CHECK(last["masterCost"] == 210);
  CHECK(last["recourse"] == -105);
  CHECK(last["incumbent"] == true);
}

TEST_CASE("An unbounded model keeps its ray, and the search for a solution is marked", "[html]") {
  const json run = run_of(small_model("x - 2*y", "x =g= y"));
  CHECK(run["status"] == "unbounded");
  const json& steps = run["details"]["steps"]["kept"];
  CHECK(steps.front()["visits"][0]["ray"] == true);
  CHECK(steps.front()["costless"] == false);
  CHECK(steps.back()["costless"] == true);
  CHECK(run["details"]["recourse"]["shape"] == "exact");
}

TEST_CASE("Labels come through as data, and close no element", "[html]") {
  const std::string page = page_of(model_file("tests/browser/hostile.bmod"));
  CHECK_FALSE(contains(page, "<img"));
  CHECK_FALSE(contains(page, "<!--"));
  const json details = data_in(page)["solves"][0]["runs"][0]["details"];
  CHECK(details["solution"]["variables"][0]["levels"][0][0] == "open(</script><script>hacked=1</script>)");
  CHECK(details["matrix"]["rows"]["names"][3] == R"(link(<!-- &amp; {{data}} \))");
}

TEST_CASE("The matrix has the master first, then each block", "[html]") {
  const json matrix = run_of(
      "set s /a, b/; sub positive variable x(s); master positive variable y; variable z;\n"
      "equations total, need(s), cap; total.. z =e= y + sum(s, x(s)); need(s).. x(s) + y =g= 1; cap.. y =l= 4;\n"
      "model m /all/; solve m minimizing z using lp;")["details"]["matrix"];
  CHECK(matrix["cells"] == json{"m..", "tw.", "t.w"});
  CHECK(matrix["rows"]["names"] == json{"cap", "need(a)", "need(b)"});
  CHECK(matrix["columns"]["names"] == json{"y", "x(a)", "x(b)"});
  CHECK(matrix["outlines"] == json{{1, 1, 2, 2}, {2, 2, 3, 3}});
}

TEST_CASE("A large matrix is binned, and its one master column stays apart", "[html]") {
  Decomposition parts = trace(scenarios(2)).parts;
  parts.blocks.resize(100'000, Block(parts.blocks.front()));
  const auto cells = json::parse(html::matrix_json(parts))["cells"].get<std::vector<std::string>>();
  REQUIRE(cells.size() == 200);
  CHECK(cells.front() == "tw" + std::string(198, '.'));
  CHECK(cells.back() == "t" + std::string(198, '.') + "w");
}

TEST_CASE("Thinning keeps the first items, the last, and evenly spaced ones between", "[html]") {
  html::Thinned<int> items(8);
  for (int k = 0; k < 8; ++k) items.add(k);
  CHECK(items.kept() == std::vector{0, 1, 2, 3, 4, 5, 6, 7});
  for (int k = 8; k < 1000; ++k) {
    items.add(k);
    REQUIRE(items.kept().size() <= 8);
  }
  CHECK(items.kept() == std::vector{0, 1, 2, 258, 514, 770, 999});
}

TEST_CASE("Thousands of cycles with long cuts make a small page, with their true counts", "[html]") {
  Decomposition parts = trace(scenarios(2)).parts;
  parts.master.names.reset();
  Cut cut;
  while (parts.master.column_count() < 300) cut.slope.push_back({parts.master.add_column(1, 0, 1), 1.0 / 3});
  const std::vector<double> levels(300, 1.0 / 7);
  HtmlReport report;
  report.on_plan({});
  report.on_decomposition(parts, {});
  for (int number = 1; number <= 2000; ++number) {
    report.on_evaluation({&parts.master, levels}, {});
    for (int k = 0; k < 20; ++k) report.on_cut(cut);
    report.on_cycle({.number = number});
  }
  report.on_result(parts.master, {});

  const std::string page = report.text("");
  CHECK(page.size() < 500'000);
  const json run = data_in(page)["solves"][0]["runs"][0];
  CHECK(run["cycles"] == 2000);
  CHECK(run["bounds"].back()[0] == 2000);
  const json& last = run["details"]["steps"]["kept"].back();
  CHECK(last["cycle"] == 2000);
  CHECK(last["visits"][0]["cutCount"] == 20);
  CHECK(last["visits"][0]["cuts"][0]["slope"]["count"] == 299);
}

TEST_CASE("The variants of each solve are kept together", "[html]") {
  const std::string twice = small_model("x + 2*y", "x + y =g= 1") + "x.up = 0; solve m minimizing z using lp;";
  const json solves = data_in(page_of(twice, {"classic", "direct"}))["solves"];
  REQUIRE(solves.size() == 2);
  for (int k = 0; k < 2; ++k) {
    const json& runs = solves[k]["runs"];
    REQUIRE(runs.size() == 2);
    CHECK(runs[0]["label"] == "classic");
    CHECK(runs[1]["objective"] == k + 1);
    CHECK(runs[1]["details"]["matrix"]["blocks"] == 0);
  }
}

TEST_CASE("Of very many solves, the first ones and the last are kept", "[html]") {
  const std::string loop = "set k /1*250/; loop(k, x.lo = ord(k); solve m minimizing z using lp);";
  const json solves = data_in(page_of(small_model("x + 2*y", "x + y =g= 1") + loop))["solves"];
  REQUIRE(solves.size() == 200);
  CHECK(solves[198]["number"] == 199);
  CHECK(solves[199]["number"] == 251);
  CHECK(solves[199]["runs"][0]["objective"] == 250);
}

}  // namespace
}  // namespace bmc::test

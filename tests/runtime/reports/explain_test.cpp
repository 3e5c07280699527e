#include <fmt/format.h>

#include <filesystem>
#include <map>
#include <sstream>

#include "runtime/reports/explain/explanation.hpp"
#include "tests/catch.hpp"
#include "tests/runtime/support/program.hpp"
#include "tests/runtime/support/random_model.hpp"

namespace bmc::test {
namespace {

const std::string fctp = source_path("models/fctp.bmod");

/// The coefficient of each variable, and the constant under the empty name.
using Linear = std::map<std::string, double>;

/// Reads `220 - 10*open(p1,m1) + y`.
Linear parse_sum(const std::string& text) {
  Linear sum;
  std::istringstream words(text);
  double sign = 1;
  for (std::string word; words >> word;) {
    if (word == "+" || word == "-") {
      sign = word == "-" ? -1 : 1;
      continue;
    }
    if (word.front() == '-') {
      sign = -1;
      word.erase(0, 1);
    }
    const std::size_t star = word.find('*');
    if (std::isdigit(word.front()) == 0) {
      sum[word] += sign;
    } else {
      sum[star == std::string::npos ? "" : word.substr(star + 1)] += sign * std::stod(word);
    }
  }
  return sum;
}

/// A table of multipliers, and the cut that is printed below it.
struct Derivation {
  struct Line {
    std::string row;
    double multiplier = 0;
    Linear side;
    Linear term;
  };
  std::vector<Line> lines;
  bool is_optimality = true;
  Linear cut;
};

Derivation::Line parse_line(const std::string& text) {
  std::vector<std::string> cells;
  for (std::size_t at = 0; (at = text.find_first_not_of(' ', at)) != std::string::npos;) {
    const std::size_t end = text.find("  ", at);
    cells.push_back(text.substr(at, end - at));
    at = end;
  }
  REQUIRE(cells.size() == 4);
  return {cells[0], std::stod(cells[1]), parse_sum(cells[2]), parse_sum(cells[3])};
}

std::vector<Derivation> derivations(const std::string& output) {
  std::vector<Derivation> all;
  std::istringstream in(output);
  for (std::string line; std::getline(in, line);) {
    if (!line.starts_with("    row ") || !line.ends_with(" term")) continue;
    Derivation& derivation = all.emplace_back();
    while (std::getline(in, line) && line.starts_with("    ")) derivation.lines.push_back(parse_line(line));
    derivation.is_optimality = contains(line, "optimality");
    std::string cut;
    while (std::getline(in, line) && line.starts_with("    ")) cut += line;
    derivation.cut = parse_sum(cut.substr(cut.find("= ") + 2));
  }
  return all;
}

void add(Linear& sum, const Linear& terms, double factor) {
  for (const auto& [name, value] : terms) sum[name] += factor * value;
}

void check_equal(Linear difference, const Linear& other, double margin = 1e-6) {
  add(difference, other, -1);
  for (const auto& [name, value] : difference) {
    CAPTURE(name);
    CHECK(value == Approx(0).margin(margin));
  }
}

/// With every run of blanks and line ends as one blank.
std::string flowed(const std::string& text) {
  std::istringstream words(text);
  std::string line;
  for (std::string word; words >> word;) line += word + ' ';
  return line;
}

void check_says(const std::string& output, std::initializer_list<std::string_view> passages) {
  const std::string text = flowed(output);
  for (const std::string_view passage : passages) {
    CAPTURE(passage, output);
    CHECK(contains(text, passage));
  }
}

/// Uses the printed duals alone, with the data of the instance: they must be dual feasible, and give the printed cut.
void check_fctp_cut(const Derivation& derivation) {
  const std::vector<double> supply{10, 30, 40, 20};
  const std::vector<double> demand{20, 50, 30};
  const std::vector<std::vector<double>> unit{{2, 3, 4}, {3, 2, 1}, {1, 4, 3}, {4, 5, 2}};
  std::map<std::string, double> dual;
  for (const Derivation::Line& line : derivation.lines) dual[line.row] = line.multiplier;
  Linear cut;
  for (int i = 0; i < 4; ++i) {
    const double leave = dual[fmt::format("leave(p{})", i + 1)];
    cut[""] += leave * supply[i];
    for (int j = 0; j < 3; ++j) {
      const double arrive = dual[fmt::format("arrive(m{})", j + 1)];
      const double link = dual[fmt::format("link(p{},m{})", i + 1, j + 1)];
      if (i == 0) cut[""] += arrive * demand[j];
      cut[fmt::format("open(p{},m{})", i + 1, j + 1)] = link * std::min(supply[i], demand[j]);
      CHECK((leave <= 1e-9 && arrive >= -1e-9 && link <= 1e-9));
      CHECK(leave + arrive + link <= (derivation.is_optimality ? unit[i][j] : 0) + 1e-8);
    }
  }
  CHECK(dual.size() == 19);
  check_equal(cut, derivation.cut);
}

TEST_CASE("each cut that --explain prints for FCTP follows from the duals printed with it") {
  const std::vector<OptionSetting> options =
      GENERATE(values<std::vector<OptionSetting>>({{},
                                                   {{"use-dual", "on"}},
                                                   {{"start", "off"}, {"normalization", "all"}},
                                                   {{"mode", "single-tree"}},
                                                   {{"mode", "enumerate"}},
                                                   {{"pareto", "on"}, {"stabilize", "in-out"}}}));
  Flags flags{fctp, options.empty() ? "--explain" : "--explain=all"};
  for (const auto& [name, value] : options) flags.push_back(fmt::format("--{}={}", name, value));
  CAPTURE(flags);
  const std::vector<Derivation> printed = derivations(run_bmc(flags).out);
  for (const Derivation& derivation : printed) check_fctp_cut(derivation);

  // And those are the cuts that the master got.
  const Trace run = trace(read_text(fctp), options);
  REQUIRE(run.cuts.size() > 3);
  for (const Cut& cut : run.cuts) {
    CHECK(std::ranges::any_of(printed, [&](const Derivation& derivation) {
      Linear difference = derivation.cut;
      difference[""] -= cut.constant;
      for (const auto& [column, slope] : cut.slope) difference[run.parts.master.column_name(column)] -= slope;
      return std::ranges::all_of(difference, [](const auto& entry) { return std::abs(entry.second) < 1e-6; });
    }));
  }
}

TEST_CASE("on random models under any switches, the printed terms add up to the printed cut") {
  std::size_t count = 0;
  for (int seed = 0; seed < 150; ++seed) {
    Dice dice(seed);
    const std::string mode = dice.one_of({"auto", "classic", "single-tree", "enumerate", "direct"});
    const SolveRequest request = random_model(dice, {.binary_master = mode == "enumerate"});
    Orders orders{.flags = {{"mode", mode}, {"cuts", dice.one_of({"multi", "single", "2"})}}};
    for (const char* name : {"use-dual", "tighten", "presolve", "pareto", "batches", "strengthen", "heuristics"}) {
      if (dice.chance(25)) orders.flags.push_back({name, "on"});
    }
    if (mode != "enumerate" && dice.chance(25)) orders.flags.push_back({"feasibility-only", "on"});
    std::ostringstream out;
    Explanation explanation(out, Screen::none, explain::Detail::all);
    solve(request, orders, explanation);
    CAPTURE(seed, out.str());
    CHECK(contains(out.str(), "\nWhy the run stopped\n"));
    for (const Derivation& derivation : derivations(out.str())) {
      Linear sum;
      for (const Derivation::Line& line : derivation.lines) {
        Linear product;
        add(product, line.side, line.multiplier);
        check_equal(product, line.term, 1e-5);
        add(sum, line.term, 1);
      }
      check_equal(sum, derivation.cut, 1e-5);
      ++count;
    }
  }
  CHECK(count > 200);
}

TEST_CASE("a maximisation is explained in its own sense, with its rays and the duals of bounds") {
  const Output output = run_bmc({"--explain", source_path("models/unbounded_master.bmod")});
  CHECK(output.code == 0);
  check_says(output.out, {"Row total only defines profit, the objective, so both are substituted out: "
                          "profit = 30*contracts - 3*own - 10*bought"});
  check_says(output.out,
             {"deliver 1 subproblem links own, bought to the master's contracts",
              "maximize 30*contracts + theta with contracts >= 0, integer",
              "maximize -3*own - 10*bought deliver own + bought >= 5*contracts", "The master is unbounded."});
  check_says(output.out,
             {"deliver -10 5*contracts -50*contracts own.up 7 35 245 "
              "The terms add up to the optimality cut theta <= 245 - 50*contracts",
              "the true objective changes by 30 - 50 = -20: it does not improve.", "LB and UB have met at 105."});
}

TEST_CASE("a feasibility cut is repeated as an ordinary row") {
  const std::string model = R"(master binary variables a, b; sub positive variables x, w; variable z;
    equations total, need, left, right;
    total.. z =e= a + 2*b;  need.. x + w =g= 5;  left.. x =l= 6*a;  right.. w =l= 8*b;
    model m /all/; option benders.mode = classic; solve m %sense% z using mip;)";
  check_says(run_model(model, {"-Dsense=minimizing", "--explain"}).out,
             {"0 >= 2.5 - 3*a - 4*b which this point violates: its right side is 2.5 here. "
              "Times 2 and rearranged, it reads 6*a + 8*b >= 5"});
  check_says(run_model(model, {"-Dsense=maximizing", "--explain", "--start", "on"}).out,
             {"0 <= -2.5 + 3*a + 4*b which this point violates: its right side is -2.5 here. "
              "Times 2 and rearranged, it reads 6*a + 8*b >= 5"});
}

TEST_CASE("--explain says why the run stopped") {
  const auto explained = [](const std::string& file, Flags flags) {
    flags.insert(flags.end(), {source_path(file), "--explain"});
    const std::string out = run_bmc(flags).out;
    return out.substr(out.find("Why the run stopped"));
  };
  check_says(explained("models/fctp.bmod", {"--iteration-limit", "1"}),
             {"The limit of 1 cycle was reached. The best solution has the objective 460, and no solution can be "});
  check_says(explained("models/fctp.bmod", {"--time-limit", "0"}),
             {"The time limit of 0 s was reached. No solution is known, and there is no bound yet."});
  check_says(explained("models/fctp.bmod", {"--gap", "0.5"}), {"That is close enough for `gap` 0.5"});
  check_says(explained("models/fctp.bmod", {"--mode", "direct"}), {"objective 350 was found, and proved optimal"});
  check_says(explained("tests/cases/unbounded.bmod", {"--mode", "classic"}), {"so it is unbounded."});
  check_says(explained("tests/cases/integer-infeasible.bmod", {"--mode", "classic"}), {"so the model is infeasible."});
}

TEST_CASE("--explain credits `gap` only with a distance that it allows") {
  std::ostringstream out;
  Explanation explanation(out, Screen::none, explain::Detail::brief);
  explanation.on_result({}, {{.status = Status::optimal, .objective = 0.001, .bound = 0.00099995}});
  check_says(out.str(), {"is 5e-08 from the bound, 0.00099995. That is as close as the solver's tolerances allow."});
}

TEST_CASE("an unbounded block begins a search without the objective") {
  const std::string file = source_path("tests/cases/unbounded-block-infeasible-block.bmod");
  const std::string out = run_bmc({file, "--explain", "--mode", "classic"}).out;
  check_says(out, {"Block 1 is unbounded", "to tell unbounded from infeasible. Cycle 1, without the objective"});
}

TEST_CASE("--explain changes no result") {
  const std::string mode = GENERATE("auto", "classic", "single-tree", "direct");
  for (const auto& entry : std::filesystem::directory_iterator(source_path("tests/cases"))) {
    if (entry.path().extension() != ".bmod") continue;
    const Output plain = run_bmc({entry.path(), "--mode", mode, "--quiet"});
    const Output explained = run_bmc({entry.path(), "--mode", mode, "--quiet", "--explain"});
    CAPTURE(entry.path(), mode);
    CHECK(explained.code == plain.code);
    CHECK(explained.out.ends_with(plain.out));
  }
}

constexpr std::string_view towns = R"(set j /1*%n%/;
  master binary variable y(j); sub positive variable theta(j); variables z, rent;
  equations total, rents, need(j), few;
  total..   z =e= rent + sum(j, 3*theta(j));
  rents..   rent =e= sum(j, y(j));
  need(j).. theta(j) =g= 1 - y(j);
  few..     sum(j, y(j)) =l= 2;
  model m /all/; option benders.mode = classic; solve m minimizing z using mip;)";

TEST_CASE("--explain shows the parts of the objective, the blocks and their groups") {
  check_says(run_model(towns, {"-Dn=4", "--explain", "--cuts", "2"}).out,
             {"Row rents only defines rent, a part of the objective, so both are substituted out:",
              "few 1 master holds only master variables: y", "falls into 4 blocks",
              "theta'(1) stands for the summed optimum of blocks 1 to 2", "block 3 >= 3 - 3*y(3)",
              "cut 2: theta'(2) >= 6 - 3*y(3) - 3*y(4)"});
  const Output checked = run_model(towns, {"-Dn=4", "--explain", "--check"});
  check_says(checked.out, {"need(4) theta(4) >= 1 - y(4)"});
  CHECK(!contains(checked.out, "Cycle"));
}

TEST_CASE("--explain shortens a large model, and says how to see the rest") {
  const std::string brief = run_model(towns, {"-Dn=300", "--explain"}).out;
  check_says(brief, {"... and 298 more blocks.", "+ ... (294 more terms)", "`--explain=all` shows every row"});
  CHECK(std::ranges::count(brief, '\n') < 400);
  const std::string all = run_model(towns, {"-Dn=300", "--explain=all"}).out;
  check_says(all, {"need(300) theta(300) >= 1 - y(300)", "theta'(300) >= 3 - 3*y(300)"});
  CHECK(!contains(all, "--explain=all"));
  CHECK(!contains(run_bmc({fctp, "--explain"}).out, "--explain=all"));
}

TEST_CASE("--explain names the rows and columns that a switch adds") {
  check_says(run_bmc({fctp, "--explain", "--tighten", "on"}).out, {"`tighten` derived the last"});
  check_says(run_bmc({source_path("models/unbounded_master.bmod"), "--explain", "--feasibility-only", "on"}).out,
             {"maximize 30*contracts + eta", "(cost) -3*own - 10*bought >= eta"});
}

TEST_CASE("a cut without multipliers is explained as an integer cut") {
  const auto told = [](const char* relation) {
    return run_model(fmt::format("master binary variable y; sub integer variable n; variable z; equations total, need;"
                                 "total.. z =e= 9*y + 10*n; need.. 2*n + y {} 1;"
                                 "model m /all/; solve m minimizing z using mip;",
                                 relation),
                     {"--explain", "--mode", "classic"})
        .out;
  };
  check_says(told("=g="),
             {"With the subproblem relaxed, the point's objective is 0 + 5 = 5. The point may be the best",
              "Its integer L-shaped cut is exact at this point, and claims no more than its relaxation at any other: "
              "theta >= 10 - 10*y The point's true objective is 0 + 10 = 10."});
  check_says(told("=e="), {"A no-good cut forbids this point: 0 >= 1 - y"});
}

TEST_CASE("the relaxed, the brief and the exact solve of a point are told apart") {
  const std::string mode = GENERATE("auto", "classic", "enumerate");
  const std::string out = run_bmc({source_path("tests/browser/servers.bmod"), "--explain=all", "--mode", mode}).out;
  check_says(out, {"With the subproblem relaxed, the point's objective is 165 - 450 = -285.",
                   ", though the point may have a better one.",
                   "The point may still be the best, so the subproblem is now solved exactly.",
                   "The point's true objective is 165 - 435 = -270."});
  CHECK(!contains(out, "relaxed, the point's objective is 165 - 435"));
}

TEST_CASE("the names of an MPS file pass for neither a number nor the master's theta") {
  const Scratch scratch;
  write_text("m.mps",
             "NAME a_b\nROWS\n N cost\n G need\nCOLUMNS\n theta' cost 2 need 1\n theta(1) cost 3 need 1\n"
             " 12 cost 1 need 2\nRHS\n B need 3\nBOUNDS\n BV B 12\nENDATA\n");
  check_says(run_bmc({"m.mps", "--explain", "--mode", "classic", "--table", "t.tex"}).out, {"theta'' >= 6 - 4*[12]"});
  CHECK(contains(read_text("t.tex"), "{a\\_b: classic}"));

  REQUIRE(run_bmc({fctp, "--write", "f.lp"}).code == 0);
  check_says(run_bmc({"f.lp", "--annotations", "f.ann", "--explain", "--check"}).out,
             {"open(p1,m1) 1 master is the master's in the partition file",
              "ship(p1,m1) 1 subproblem is a block's in the partition file"});
}

}  // namespace
}  // namespace bmc::test

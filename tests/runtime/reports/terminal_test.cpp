// What the program shows and saves of its runs: comparisons, tables and colour.
#include "runtime/reports/terminal.hpp"

#include <sstream>

#include "runtime/frontends/cli/program.hpp"
#include "runtime/reports/cells.hpp"
#include "runtime/reports/comparison_table.hpp"
#include "runtime/reports/iteration_table.hpp"
#include "runtime/reports/wording.hpp"
#include "tests/catch.hpp"
#include "tests/runtime/support/program.hpp"

namespace bmc::test {
namespace {

using Words = std::vector<std::string>;

const std::string fctp = source_path("models/fctp.bmod");
const std::string power = source_path("models/unbounded_master.bmod");

/// The words of the first line that begins with `start`.
Words row(const std::string& output, const std::string& start) {
  const std::size_t at = output.find('\n' + start);
  if (at == std::string::npos) return {};
  std::istringstream line(output.substr(at, output.find('\n', at + 1) - at));
  Words words;
  for (std::string word; line >> word;) words.push_back(word);
  return words;
}

std::string complaint(Flags flags) {
  flags.push_back(fctp);
  const Output output = run_bmc(flags);
  CHECK(output.code == 2);
  return output.errors.substr(0, output.errors.find('\n'));
}

TEST_CASE("--compare runs every mode, and counts as each run does alone") {
  const Output output = run_bmc({fctp, "--compare"});
  CHECK(output.code == 0);
  for (const std::string mode : {"auto", "classic", "single-tree", "enumerate", "direct"}) {
    const Words cells = row(output.out, mode + " ");
    const Trace alone = trace(read_text(fctp), {{"mode", mode}});
    REQUIRE(cells.size() == 10);
    CHECK(cells[2] == "350");
    CHECK(cells[4] == (mode == "direct" ? "-" : std::to_string(alone.cycles.size())));
    CHECK(cells[5] == (mode == "direct" ? "-" : std::to_string(alone.cuts.size())));
    CHECK(cells[6] == std::to_string(alone.result.nodes));
  }
  CHECK(contains(output.out, "compare    each run for at most 60 s\n"));
  CHECK(output.out.ends_with("verdict    all 5 runs agree\n"));
  CHECK(run_bmc({fctp, "--compare", "--quiet"}).out == "optimal 350\n");
}

TEST_CASE("--compare leaves out a mode that does not apply, unless the model asks for it") {
  const Output output = run_bmc({power, "--compare"});
  CHECK(output.code == 0);
  CHECK(
      contains(output.out,
               "left out   enumerate: `enumerate` needs a binary master, but contracts is neither binary nor fixed\n"));
  CHECK(run_bmc({power, "--compare", "--mode", "enumerate"}).code == 1);
  const Output lp = run_model(
      "positive variable x; variable z; equation e; e.. z =e= x + 7; model m /all/;"
      "solve m minimizing z using lp; scalar after; after = 6*z.l; display after;",
      {"--compare"});
  CHECK(row(lp.out, "classic").empty());
  CHECK(contains(lp.out, "verdict    nothing to compare\n"));
  CHECK(contains(lp.out, "42"));
}

TEST_CASE("variants override the flags, and a limit is no disagreement") {
  const Output output = run_bmc({fctp, "--iteration-limit", "99", "--variant", "short: iteration-limit=2", "--variant",
                                 "single-tree,pareto", "--json", "-"});
  CHECK(output.code == 0);
  CHECK(row(output.errors, "short").at(1) == "iteration_limit");
  CHECK(row(output.errors, "single-tree,pareto").at(2) == "350");
  CHECK(row(output.errors, "classic").empty());
  CHECK(output.errors.ends_with("verdict    no contradiction, but 1 of 3 runs did not finish\n"));
  CHECK(contains(output.out, R"("variant": "short")"));
  CHECK(run_bmc({fctp, "--compare", "--time-limit", "0"}).code == 4);
}

TEST_CASE("a variant is written as options, as flags or as auto prints them") {
  for (const char* text : {"mode=classic,lp-phase=on,cuts=2", "--mode classic --lp-phase on --cuts 2",
                           "mine: classic, lp_phase, cuts 2"}) {
    Words read;
    for (const auto& [name, value] : parse_variant(text).options) read.insert(read.end(), {name, value});
    CHECK(read == Words{"mode", "classic", "lp-phase", "on", "cuts", "2"});
  }
}

TEST_CASE("a wrong teaching flag names its fault") {
  CHECK(complaint({"--variant", "paretto"}) ==
        "bmc: error: --variant `paretto`: `paretto` is neither a mode nor an option; did you mean `pareto`?");
  CHECK(complaint({"--variant", "cuts"}) ==
        "bmc: error: --variant `cuts`: `cuts` has no value; write `cuts=multi|single|GROUPS|none`");
  CHECK(complaint({"--variant", "cuts=0"}) ==
        "bmc: error: --variant `cuts=0`: `0` is not a value of `cuts`; it takes multi|single|GROUPS|none");
  CHECK(
      complaint({"--variant", "a: pareto", "--variant", "a: tighten"}) ==
      "bmc: error: --variant `a: tighten`: an earlier variant has the same label; drop one, or begin it with `NAME:`");
  CHECK(complaint({"--explain=more"}) ==
        "bmc: error: --explain: `more` is not a value of it; write `--explain` or `--explain=all`");
  CHECK(complaint({"--explain", "all"}) == "bmc: error: `all` must be joined to its flag: `--explain=all`");
  CHECK(complaint({"--table", "t.xls"}) == "bmc: error: --table writes a .csv or a .tex file, not `t.xls`");
  CHECK(complaint({"--table", "t.csv", "--json", "./t.csv"}) ==
        "bmc: error: `t.csv` is named twice; the model and each output need a file of their own");
  CHECK(run_bmc({"m.mps", "--annotations", "m.dec", "--json", "m.dec"}).code == 2);
}

TEST_CASE("runs that contradict each other are flagged") {
  const auto run = [](const char* label, Status status, double objective, double bound) {
    return ComparedRun{label,
                       Result{{.status = status, .solution = Solution{}, .objective = objective, .bound = bound}}};
  };
  Comparison comparison{Sense::minimize, {run("slow", Status::time_limit, 12, 8), run("a", Status::optimal, 10, 10)}};
  CHECK(comparison.disagreements().empty());
  CHECK(comparison.best().objective == 10);
  comparison.runs.push_back(run("b", Status::optimal, 9, 9));
  CHECK(comparison.disagreements().size() == 1);
  CHECK(comparison_table(comparison, Screen::none)
            .ends_with("\nDISAGREE   a finds 10 with the bound 10, but b finds 9 with the bound 9\n"));
}

TEST_CASE("the iteration table is saved as CSV or LaTeX, with the user's text as text") {
  const Scratch scratch;
  for (const char* file : {"t.csv", "t.tex"})
    CHECK(run_bmc({fctp, "--variant", R"(=1+"a",50% \x_{}: start=off)", "--table", file}).code == 0);
  const std::string csv = read_text("t.csv");
  CHECK(
      csv.starts_with("cycle,LB,UB,gap,optimality_cuts,feasibility_cuts,seconds,master_seconds,sub_seconds,nodes,"
                      "solve,model,run,notes\n1,,,,0,1,"));
  CHECK(contains(csv, ",350,350,"));
  CHECK(csv.ends_with(R"(,1,"fctp","'=1+""a"",50% \x_{}",)"
                      "\n"));
  const std::string latex = read_text("t.tex");
  CHECK(contains(latex, R"(\multicolumn{7}{l}{fctp: =1+"a",50\% \textbackslash{}x\_\{\}} \\)"));
  CHECK(contains(latex, R"(1 & $-\infty$ & $\infty$ & - & 0 & 1 & )"));
  CHECK(contains(latex, R"( & $350$ & $350$ & 0.00\% & )"));
  for (const char* text : {"+1", "-1", "@a", "\t=a", "007"}) CHECK(csv_text(text).starts_with("\"'"));
}

TEST_CASE("a table that cannot be saved is an error before the solve, and a faulty model keeps the old one") {
  const Scratch scratch;
  const Output missing = run_bmc({fctp, "--table", "no/t.csv"});
  CHECK(missing.code == 1);
  CHECK(missing.out.empty());
  write_text("t.csv", "old");
  write_text("bad.bmod", "set i /a;");
  CHECK(run_bmc({"bad.bmod", "--table", "t.csv"}).code == 1);
  CHECK(read_text("t.csv") == "old");
}

TEST_CASE("--report writes a page, with every run of a comparison") {
  const Scratch scratch;
  CHECK(run_bmc({power, "--compare", "--variant", "my own: pareto", "--report", "r.html"}).code == 0);
  const std::string page = read_text("r.html");
  for (const char* part : {"</html>", "contracts", "\"my own\""}) CHECK(contains(page, part));
  CHECK(run_bmc({power, "--report", "no/r.html"}).code == 1);
  write_text("m.bmod", read_text(power));
  CHECK(run_bmc({"m.bmod", "--report", "m.bmod"}).code == 2);
}

TEST_CASE("colour needs a terminal, and no NO_COLOR") {
  CHECK(screen_for(true, "xterm", nullptr) == Screen::colour);
  CHECK(screen_for(true, "xterm", "") == Screen::colour);
  CHECK(screen_for(true, "xterm", "1") == Screen::plain);
  CHECK(screen_for(true, "dumb", nullptr) == Screen::none);
  CHECK(screen_for(false, "xterm", nullptr) == Screen::none);
  const auto shown = [](const Flags& flags, Screens screens) {
    std::ostringstream out;
    std::ostringstream errors;
    const std::atomic<bool> interrupt{false};
    run_program(flags, out, errors, interrupt, screens);
    return out.str();
  };
  CHECK(contains(shown({power}, {.out = Screen::colour}), "status     \x1b[32moptimal\x1b[0m\n"));
  CHECK(!contains(shown({power, "--explain"}, {.out = Screen::plain}), "\x1b[0m"));
  CHECK(!contains(shown({power, "--explain", "--compare"}, {.errors = Screen::colour}), "\x1b"));
  CHECK(!contains(shown({power, "--json", "-"}, {Screen::colour, Screen::colour}), "\x1b"));
}

TEST_CASE("bounds that meet at zero but for rounding have no gap") {
  CHECK(relative_gap(0, 3e-9) == 0);
  CHECK(relative_gap(0, 1e-3) == infinity);
  CHECK(relative_gap(1e-7, 5e-8) == Approx(0.5));
}

TEST_CASE("tables align by what the terminal shows") {
  CHECK(aligned({{"Köln", "1"}, {"東京都", "20"}, {"a long last line"}}, "lr") ==
        Words{"Köln     1", "東京都  20", "a long last line"});
}

}  // namespace
}  // namespace bmc::test

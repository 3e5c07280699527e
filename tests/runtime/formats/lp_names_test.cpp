
#include "tests/catch.hpp"
#include "tests/runtime/formats/reading.hpp"

#include <boost/algorithm/string/replace.hpp>

namespace bmc::test {
namespace {

using Notes = std::vector<std::string>;

const std::string by_gurobi =
    "\\ Model m\n\\ LP format - for model browsing. Use MPS format to capture full model detail.\n";

// In each, `@` stands for the name of a column, and of a row.
const std::string indented =
    "Minimize\n  @ + 2 y\nSubject To\n @: - 3 @ + y >= 2\nBounds\n @ <= 5\nGenerals\n @\n y\nSOS\n s0: S1 :: @:1 "
    "y:2\nEnd\n";
const std::string by_pulp =
    "\\* m *\\\nMinimize\nOBJ: @ + 2 y\nSubject To\n@: - 3 @ + y >= 2\nBounds\n 0 <= @ <= 5\nGenerals\n@\ny\nEnd\n";
const std::string by_linopy =
    "min\n\nobj:\n\n+1.0 @\n+2.0 y\n\n\ns.t.\n\n@:\n-3.0 @\n+1.0 y\n>= 2.0\n\n\nbounds\n\n+0.0 <=  @ <= +5.0\n\n\n"
    "general\n\n @\n y\nend\n";

void check_reads(const std::string& form, const std::string& name) {
  const std::string text = boost::replace_all_copy(std::string(form), "@", name);
  INFO(text);
  const MatrixModel model = from_lp(text);
  const Problem& problem = model.problem;
  REQUIRE(problem.cost == Numbers{1, 2});
  CHECK(problem.column_name(0) == name);
  CHECK(problem.row_name(0) == name);
  CHECK(problem.rows[0][0].value == -3);
  CHECK(problem.upper == Numbers{5, infinity});
  CHECK(problem.kind == std::vector{ColumnKind::integer, ColumnKind::integer});
  CHECK(model.notes.empty());
}

TEST_CASE("what stands in brackets belongs to the name") {
  for (const char* name : {"ship[north-east]", "x[1,-2]", "x[a+b][c*d]", "x[a->b,<5]", "x[2024-01-01T00:00]",
                           "x[New York]", "x(a-b)", "x_(1, 2)", "x[('a', 'b')]", "x[a\\b]", "x[a"})
    check_reads(indented, name);
}

TEST_CASE("in a file that shows its writer, only blanks end a name") {
  for (const char* name : {"new-york", "x_-1", "a+b", "x^2", "x_<5_", "2nd", ".x", "-x", "x_00:00_"}) {
    check_reads(by_gurobi + indented, name);
    check_reads("\\ SCIP STATISTICS\n" + indented, name);
    check_reads(by_linopy, name);
  }
  for (const char* name : {"x_<5_", "x_a*b_", "2nd", "x_00:00_"}) check_reads(by_pulp, name);
}

TEST_CASE("a name with a hyphen is known by its bound or its kind") {
  check_reads(indented, "new-york");
  CHECK(first_line_of_error([] { from_lp("Min\n x + y\nst\n x-y >= 1\nBounds\n x-y <= 3\nEnd\n"); }) ==
        "m.lp:6:3: error: did not expect `-` here");
  CHECK(first_line_of_error([] { from_lp("Min\n x\nGen\n x\nSemi-integer\n x\nEnd\n"); }) ==
        "m.lp:5:5: error: did not expect `-` here");
}

TEST_CASE("a variable may be spelt as a heading") {
  for (const char* name : {"gen", "bin", "int", "st", "max", "end", "bound", "semi", "sos", "pwl", "scenario"}) {
    for (const std::string& form : {indented, by_gurobi + indented, by_pulp, by_linopy}) check_reads(form, name);
  }
  // Still, a heading may be indented, and may have a variable's name.
  const Problem problem = from_lp("min\n gen + y\n subject  to\n gen + y == 1\nbin\n y\ngen\n gen\n end\n").problem;
  CHECK(problem.upper == Numbers{infinity, 1});
  CHECK(problem.kind == std::vector{ColumnKind::integer, ColumnKind::integer});
}

TEST_CASE("elsewhere a sign ends a name") {
  for (const std::string& top : {std::string(), by_gurobi}) {
    const MatrixModel model = from_lp(top + "Minimize\n 3x[1]-2x[2]+y\nSubject To\n c:x[1]-y>=2\nEnd\n");
    CHECK(model.problem.cost == Numbers{3, -2, 1});
    CHECK(model.notes.empty());
  }
  CHECK(from_lp("Minimize\n x + 2 y\nSubject To\n x-y >= 2\nEnd\n").notes.empty());
}

TEST_CASE("a word that may be meant either way gets a note") {
  const MatrixModel split = from_lp("Minimize\n 3 new-york + y\nSubject To\n new-york - y >= 2\nEnd\n");
  CHECK(split.problem.cost == Numbers{3, -1, 1});
  CHECK(split.notes == Notes{"`new-york` is read as a difference. If it is one name, write `_` for its `-`."});
  const MatrixModel whole = from_lp(by_gurobi + "Minimize\n x + y\nSubject To\n c: 2x-y >= 2\nEnd\n");
  CHECK(whole.problem.cost == Numbers{1, 1, 0});
  CHECK(whole.notes == Notes{"`2x-y` is read as one name. If it is meant as terms, put blanks between their parts."});
}

TEST_CASE("a product is not taken for a name") {
  const auto in = [](const std::string& text) { return first_line_of_error([&] { from_lp(text); }); };
  const std::string cause = ": error: quadratic terms and indicators are not supported";
  CHECK(in(by_gurobi + "Minimize\n x + [ 2 x ^2 ] / 2\nEnd\n") == "m.lp:4:6" + cause);
  CHECK(in(by_gurobi + "Minimize\n x\nSubject To\n c: b = 1 -> x >= 2\nEnd\n") == "m.lp:6:11" + cause);
  CHECK(in("\\* m *\\\nMinimize\nOBJ: y + 2*y\nEnd\n") == "m.lp:3:11" + cause);
}

}  // namespace
}  // namespace bmc::test

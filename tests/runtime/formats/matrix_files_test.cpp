#include "runtime/formats/gzip.hpp"
#include "runtime/formats/writers.hpp"
#include "tests/catch.hpp"
#include "tests/runtime/formats/reading.hpp"
#include "tests/runtime/support/oracle.hpp"
#include "tests/runtime/support/program.hpp"
#include "tests/runtime/support/random_model.hpp"

namespace bmc::test {
namespace {

const std::string mps = R"(NAME small
OBJSENSE
    MAX
ROWS
 N  gain
 L  cap
 G  need
 E  mix
COLUMNS
    M 'MARKER' 'INTORG'
    open gain -3 cap -6
    count gain -1 need 1
    M 'MARKER' 'INTEND'
    flow gain 2.5D0 cap 1
    flow mix 1
    rest need 1 mix -1
RHS
    RHS gain -10 need 2
RANGES
    RNG mix -4 need 5
BOUNDS
 LO BND count 1
 UP BND rest -1
ENDATA
)";

const std::string lp = R"(\ a comment
Maximize
 gain: - 3 open - count + 2 flow + 0.5 flow + 10
Subject To
 cap: flow - 6open
   <= 0
 need: 2 <= count + rest <= 7
 -4 <= flow - rest <= 0
Bounds
 count >= 1
 -inf <= rest <= -1
Binary
 open
General
 count
End
)";

TEST_CASE("MPS and LP give the same problem, plain or compressed") {
  for (const MatrixModel& model : {from_mps(mps), from_mps(gzip(mps)), from_lp(lp)}) {
    const Problem& problem = model.problem;
    CHECK(problem.sense == Sense::maximize);
    CHECK(problem.offset == 10);
    CHECK(problem.cost == Numbers{-3, -1, 2.5, 0});
    CHECK(problem.lower == Numbers{0, 1, 0, -infinity});
    CHECK(problem.upper == Numbers{1, infinity, infinity, -1});
    CHECK(std::ranges::count(problem.kind, ColumnKind::integer) == 2);
    CHECK(problem.row_lower == Numbers{-infinity, 2, -4});
    CHECK(problem.row_upper == Numbers{0, 7, 0});
    CHECK(problem.rows.nonzeros() == 6);
    CHECK(problem.column_name(2) == "flow");
  }
}

TEST_CASE("fixed MPS may have blanks in its names") {
  const MatrixModel model = from_mps(
      "NAME          OLD\nROWS\n N  COST\n G  LIM 1\nCOLUMNS\n"
      "    X ONE     COST               2.0   LIM 1              1.0\n"
      "RHS\n              LIM 1              4.0\nENDATA\n");
  CHECK(model.problem.column_name(0) == "X ONE");
  CHECK(model.problem.row_lower == Numbers{4});
}

TEST_CASE("fixed MPS may have comments, and a number on each card") {
  const auto card = [](std::string text) { return text.append(72 - text.size(), ' ') + "DECK0010\n"; };
  const MatrixModel model = from_mps(card("ROWS") + card(" N  COST      $ what it costs") + card(" G  LIM") +
                                     card("COLUMNS") + card("    X         COST               2.0   $ each") +
                                     card("              LIM                3.0") + card("ENDATA"));
  CHECK(model.problem.cost == Numbers{2});
  CHECK(model.problem.rows[0][0].value == 3);
}

TEST_CASE("the dialects of MPS give one problem") {
  const auto [old, fresh] = GENERATE(table<std::string, std::string>({
      {"    flow mix 1", "    mix 1"},
      {"flow mix 1", "flow mix 1 $ need 7"},
      {" L  cap", " L  cap $ the capacity\n $ and now:"},
      {"flow mix 1", "flow mix 1 *need 7"},
      {" L  cap", " L  cap * the capacity\n * and now:"},
      {"    flow mix 1", "    * gain comes next\n    flow mix 1"},
      {"OBJSENSE", "OBJSENSE * which way"},
      {"count 1\n", "count 1 * at least one\n"},
      {"ENDATA", "INDICATORS\nENDATA"},
      {" E  mix", "LAZYCONS\n E  mix"},
      {"RANGES", "# ranges\n RANGES"},
      {"NAME", " NAME"},
      {"OBJSENSE\n    MAX", "OBJSENSE MAXIMIZE"},
      {"RANGES", "    RHS need 2.0\nRANGES"},
      {"    RHS gain", "RHS gain"},
      {"ENDATA\n", "ENDATA\nIMPORTANCES\nopen 2\n"},
  }));
  CHECK(mps_text(Portable(from_mps(replaced(mps, old, fresh)).problem), "m") ==
        mps_text(Portable(from_mps(mps).problem), "m"));
}

TEST_CASE("a name may start with a dollar sign") {
  const MatrixModel model = from_mps("ROWS\n N $c\n G $r\nCOLUMNS\n $x $c 2 $r 3 $ each\nBOUNDS\n UP B $x 4\nENDATA\n");
  CHECK(model.problem.cost == Numbers{2});
  CHECK(model.problem.upper == Numbers{4});
  CHECK(model.problem.rows[0][0].value == 3);
}

TEST_CASE("a column is semi-integer in whichever order its bounds say so") {
  const std::string bounds =
      GENERATE(" SC BND flow 9\n LI BND flow 2", " LI BND flow 2\n SC BND flow 9", " LO BND flow 2\n SI BND flow 9");
  const Problem problem = from_mps(replaced(mps, "BOUNDS", "BOUNDS\n" + bounds)).problem;
  CHECK(problem.kind[2] == ColumnKind::semiinteger);
  CHECK(problem.lower[2] == 2);
  CHECK(problem.upper[2] == 9);
}

TEST_CASE("each list of bounds leaves what its writer means") {
  const auto [bounds, lower, upper, kind] = GENERATE(table<std::string, double, double, ColumnKind>({
      {" FX BND flow 1\n BV BND flow", 1, 1, ColumnKind::integer},
      {" UP BND flow 0\n BV BND flow", 0, 0, ColumnKind::integer},
      {" FR BND flow\n BV BND flow 1", 0, 1, ColumnKind::integer},
      {" LO BND flow 2\n SC BND flow", 2, infinity, ColumnKind::semicontinuous},
      {" SC flow\n LO flow 2", 2, infinity, ColumnKind::semicontinuous},
      {" UP BND flow 9\n SC BND flow", 0, 9, ColumnKind::semicontinuous},
      {" SC flow 9", 0, 9, ColumnKind::semicontinuous},
      {" SI BND flow * no limit", 0, infinity, ColumnKind::semiinteger},
      {" UP BND flow 1.79769313486232e+308", 0, infinity, ColumnKind::continuous},
  }));
  const Problem problem = from_mps(replaced(mps, "BOUNDS", "BOUNDS\n" + bounds)).problem;
  CHECK(problem.lower[2] == lower);
  CHECK(problem.upper[2] == upper);
  CHECK(problem.kind[2] == kind);
}

TEST_CASE("a range may be infinite") {
  CHECK(from_mps(replaced(mps, "need 5", "need 1e30")).problem.row_upper == Numbers{0, infinity, 0});
}

TEST_CASE("long names may hold blanks where two blanks part the fields") {
  const MatrixModel model = from_mps(
      "ROWS\n N  obj1\n G  meet[New York]\nCOLUMNS\n    ship[Los Angeles]  obj1            2\n"
      "    ship[Los Angeles]  meet[New York]  1\nRHS\n    rhs                meet[New York]  4\n"
      "BOUNDS\n UP bnd                ship[Los Angeles]  9\nENDATA\n");
  CHECK(model.problem.column_name(0) == "ship[Los Angeles]");
  CHECK(model.problem.row_lower == Numbers{4});
  CHECK(model.problem.upper == Numbers{9});
}

TEST_CASE("a column may first come up in BOUNDS if a set holds it") {
  const Problem problem =
      from_mps(replaced(mps, "ENDATA", " UP BND idle 6\nSOS\n S1 s\n flow 1\n idle 2\nENDATA")).problem;
  CHECK(problem.upper.back() == 6);
  CHECK(problem.sos.at(0).columns == std::vector{2, 4});
}

TEST_CASE("a comment that gives the sense counts below other comments") {
  const std::string model = "ROWS\n N c\nCOLUMNS\n x c 1\nENDATA\n";
  CHECK(from_mps("* mine\n\n*SENSE:Maximize\n" + model).problem.sense == Sense::maximize);
  CHECK(from_mps("* mine\n" + std::string(negated_objective_comment) + "\n" + model).problem.cost == Numbers{-1});
}

TEST_CASE("the members of a set are ordered by weight, or else as listed") {
  const std::string members =
      GENERATE(" flow 7\n rest 5", " set flow 7\n set rest 5", " flow:7\n rest:5", " rest\n flow");
  const Problem problem = from_mps(replaced(mps, "ENDATA", "SOS\n S1 empty\n S2 set\n" + members + "\nENDATA")).problem;
  REQUIRE(problem.sos.size() == 1);
  CHECK(problem.sos[0].type == 2);
  CHECK(problem.sos[0].columns == std::vector{3, 2});
}

TEST_CASE("`free` keeps an upper bound that stands right before it") {
  const Problem problem = from_lp(replaced(lp, " -inf <= rest <= -1", "rest <= -1\n rest Free\n count free")).problem;
  CHECK(problem.lower == Numbers{0, -infinity, 0, -infinity});
  CHECK(problem.upper == Numbers{1, infinity, infinity, -1});
}

TEST_CASE("lazy constraints and user cuts are rows") {
  const std::string heading = GENERATE("Lazy Constraints", "Lazy Constraints 2", "User Cuts");
  CHECK(from_lp(replaced(lp, " need:", heading + "\n need:")).problem.row_upper == Numbers{0, 7, 0});
}

TEST_CASE("a malformed file is refused at its line") {
  const auto in_mps = [](const std::string& old, const std::string& fresh) {
    return first_line_of_error([&] { from_mps(replaced(mps, old, fresh)); });
  };
  CHECK(in_mps("flow mix 1", "flow mux 1") == "m.mps:15:10: error: the model has no row `mux`");
  CHECK(in_mps("flow mix 1", "flow mix 1,5") == "m.mps:15:14: error: `1,5` is not a number");
  CHECK(in_mps("flow mix 1", "flow cap 1") == "m.mps:15:10: error: this column already has an entry in row `cap`");
  CHECK(in_mps("flow mix", "fl\x1Bow mix") == "m.mps:15:7: error: this is a control character");
  CHECK(in_mps("RANGES", "QUADOBJ") == "m.mps:19:1: error: `QUADOBJ` is not a section that bmc reads");
  CHECK(in_mps("ENDATA", "ENDATA\nQMATRIX") == "m.mps:25:1: error: `QMATRIX` is not a section that bmc reads");
  CHECK(in_mps("ENDATA", "SCENARIOS 1\n NAME 0\nENDATA") ==
        "m.mps:24:1: error: `SCENARIOS` is not a section that bmc reads");
  CHECK(in_mps("N  gain", "N  gain 2 1 0 0") == "m.mps:5:10: error: several objectives are not supported");
  CHECK(in_mps("gain -10", "need 3") == "m.mps:18:16: error: row `need` already has another number in this section");
  CHECK(in_mps("LO BND count 1", "FR BND cuont") == "m.mps:22:9: error: the model has no column `cuont`");
  CHECK(in_mps("flow mix 1", "flow mix") == "m.mps:15:5: error: this line is not of the form that its section takes");
  CHECK(in_mps("ENDATA", "SOS\n S1 s\n flow 1\n flow 2\nENDATA") ==
        "m.mps:27:2: error: `flow` stands twice in this set");
  // Read by columns, the word would begin with MIN.
  CHECK(first_line_of_error([] {
          from_mps("OBJSENSE\n minimax\nROWS\n N  c\nCOLUMNS\n    x         c         1\nENDATA\n");
        }) == "m.mps:2:2: error: this line is not of the form that its section takes");
  const auto in_lp = [](const std::string& old, const std::string& fresh) {
    return first_line_of_error([&] { from_lp(replaced(lp, old, fresh)); });
  };
  CHECK(in_lp("+ 10", "+ [ flow^2 ]") == "m.lp:3:47: error: quadratic terms and indicators are not supported");
  CHECK(in_lp("End", "General Constraints\nEnd") ==
        "m.lp:16:1: error: general constraints and piecewise costs are not supported");
  CHECK(in_lp("End", "Pwl\nEnd") == "m.lp:16:1: error: general constraints and piecewise costs are not supported");
  CHECK(in_lp("End", "Scenario 0\nEnd") == "m.lp:16:1: error: Gurobi's scenarios are not supported");
  CHECK(in_lp("Maximize", "Maximize multi-objectives") == "m.lp:2:10: error: several objectives are not supported");
  CHECK(in_lp("Maximize", "max: ") == "m.lp:2:1: error: this is lp_solve's format, and bmc reads CPLEX's");
  CHECK(in_lp("2 flow", "2 (flow + rest)") == "m.lp:3:29: error: an LP file cannot group terms in parentheses");
  CHECK(in_lp("count + rest", "count rest") == "m.lp:7:19: error: did not expect `rest` here");
  CHECK(contains(first_line_of_error([] { from_mps(gzip(mps).substr(0, 90)); }),
                 "the compressed file is damaged or cut off here"));
}

TEST_CASE("a file that is cut off anywhere is refused") {
  for (std::size_t size = 0; size + 1 < mps.size(); ++size) CHECK_THROWS_AS(from_mps(mps.substr(0, size)), InputError);
  for (std::size_t size = 0; size + 1 < lp.size(); ++size) CHECK_THROWS_AS(from_lp(lp.substr(0, size)), InputError);
}

TEST_CASE("what is written reads back with the same optimum") {
  int compared = 0;
  for (int seed = 0; seed < 60; ++seed) {
    Dice dice(seed);
    Problem problem = random_model(dice, {}).problem;
    problem.offset = dice.between(-1, 1);
    const std::optional<Truth> truth = solve_by_oracle(problem);
    if (!truth || truth->status != Status::optimal) continue;
    ++compared;
    const Portable portable(problem);
    for (const MatrixModel& model : {from_mps(mps_text(portable, "m")), from_lp(lp_text(portable, "m"))}) {
      CHECK(solve_by_oracle(model.problem).value().objective == Approx(truth->objective).margin(1e-9));
    }
  }
  CHECK(compared > 30);
}

TEST_CASE("written names are legal and all different; sets and semicontinuous columns survive") {
  MatrixModel model;
  for (const char* name : {"ship(new-york,a b)", "ship(new_york,a_b)", "free", "2x", "inflow"}) {
    model.names->columns.add(name);
    model.problem.add_column(1, 1, 5);
  }
  model.problem.names = model.names;
  model.problem.kind[4] = ColumnKind::semicontinuous;
  model.problem.sos.push_back({2, {2, 0, 1}});
  const Portable portable(model.problem);
  CHECK(portable.columns ==
        std::vector<std::string>{"ship(new_york,a_b)", "ship(new_york,a_b)~1", "_free", "_2x", "_inflow"});
  for (const MatrixModel& again : {from_mps(mps_text(portable, "m")), from_lp(lp_text(portable, "m"))}) {
    CHECK(again.problem.kind[4] == ColumnKind::semicontinuous);
    CHECK(again.problem.upper[4] == 5);
    CHECK(again.problem.sos.at(0).columns == std::vector{2, 0, 1});
  }
}

TEST_CASE("no written name passes for a number or a keyword in another reader") {
  const auto written = [](const std::string& name) {
    return Portable(from_mps("ROWS\n N c\nCOLUMNS\n " + name + " c 1\nENDATA\n").problem).columns.front();
  };
  for (const std::string name : {"e", "e1", "E12x", "e.1", "eels", "int", "pwl", "scenario", "name", "RHS", "MARKER"})
    CHECK(written(name) == "_" + name);
  for (const std::string name : {"energy", "e(1)", "e_1", "name(a)"}) CHECK(written(name) == name);
}

TEST_CASE("a semi-integer column goes to MPS as a semicontinuous one, tied to an integer") {
  const Scratch scratch;
  const MatrixModel model = from_lp("Min\n n\nst\n n >= 3.5\nBounds\n 3 <= n <= 9\nGen\n n\nSemi\n n\nEnd\n");
  write_text("m.mps", mps_text(Portable(model.problem), "m"));
  const Problem problem = from_mps(read_text("m.mps")).problem;
  CHECK(problem.kind == std::vector{ColumnKind::semicontinuous, ColumnKind::integer});
  CHECK(problem.lower == Numbers{3, 0});
  CHECK(problem.upper == Numbers{9, 9});
  CHECK(run_bmc({"m.mps", "--quiet"}).out == "optimal 4\n");
}

TEST_CASE("a semicontinuous column whose bounds allow 0 is written as an ordinary one") {
  const Portable model(from_lp("Min\n a + b + c\nBounds\n a <= 4\n c >= 1\nGen\n b\nSemi\n a b c\nEnd\n").problem);
  CHECK(model.problem.kind == std::vector{ColumnKind::continuous, ColumnKind::integer, ColumnKind::semicontinuous});
}

TEST_CASE("an integer's PL is written before its LO") {
  CHECK(contains(mps_text(Portable(from_mps(mps).problem), "m"), " PL BND count\n LO BND count 1\n"));
}

TEST_CASE("--write leaves a partition that --annotations reads") {
  const Scratch scratch;
  const std::string file = GENERATE("out.mps", "out.lp", "out.mps.gz");
  CHECK(run_bmc({source_path("models/farmer.bmod"), "--write", file}).code == 0);
  CHECK(contains(read_text("out.ann"), "<anno name='acres(wheat)' index='0' value='0'"));
  const Output output = run_bmc({file, "--annotations", "out.ann"});
  CHECK(contains(output.out, "in 3 blocks"));
  CHECK(contains(output.out, "objective  108390\n"));
  CHECK(contains(run_bmc({file}).out, "No variable is in the master"));
  CHECK(run_bmc({file, "--sample", "5"}).code == 2);
  CHECK(run_bmc({source_path("models/farmer.bmod"), "--write", "out.txt"}).code == 2);
}

}  // namespace
}  // namespace bmc::test

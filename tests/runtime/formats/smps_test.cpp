#include "runtime/formats/mps_reader.hpp"
#include "runtime/formats/smps/staged.hpp"
#include "runtime/formats/smps/stoch_file.hpp"
#include "runtime/stochastic/two_stage.hpp"
#include "tests/catch.hpp"
#include "tests/runtime/support/program.hpp"

namespace bmc::test {
namespace {

// A newsvendor: order at 1, and make up the demand at 3.
const std::string core = R"(NAME news
ROWS
 N cost
 L shelf
 G demand
COLUMNS
    order cost 1 shelf 1
    order demand 1
    late cost 3 demand 1
RHS
    B shelf 100 demand 5
ENDATA
)";
const std::string stages = "TIME news\nPERIODS\n    order shelf NOW\n    late demand LATER\nENDATA\n";
const std::string demands = "INDEP DISCRETE\n B demand 2 LATER 0.5\n B demand 6 LATER 0.25\n B demand 10 LATER 0.25\n";

Output run_smps(const std::string& sections, Flags flags = {"--quiet"}, const std::string& time = stages) {
  const Scratch scratch;
  write_text("n.cor", core);
  write_text("n.tim", time);
  write_text("n.sto", "STOCH news\n" + sections + "ENDATA\n");
  flags.insert(flags.begin(), "n.cor");
  return run_bmc(flags);
}

std::string first_line(const Output& output) { return output.errors.substr(0, output.errors.find('\n')); }

TEST_CASE("each section of a stoch file gives the optimum worked out by hand") {
  const std::string mode = GENERATE("auto", "classic", "single-tree", "direct");
  const auto optimum = [&](const std::string& sections) { return run_smps(sections, {"--quiet", "--mode", mode}).out; };
  // Order 6, and pay 3 * 4 a quarter of the time.
  CHECK(optimum(demands) == "optimal 9\n");
  CHECK(optimum("INDEP DISCRETE ADD\n B demand -3 0.5\n B demand 1 0.25\n B demand 5 0.25\n") == "optimal 9\n");
  // The second realization keeps the first one's price of 1.5: order 2, and pay 1.5 * 8 half of the time.
  CHECK(optimum("BLOCKS DISCRETE\n BL b LATER 0.5\n B demand 2\n late cost 1.5\n BL b LATER 0.5\n B demand 10\n") ==
        "optimal 8\n");
  // Half of the order is lost in both, and a late unit counts twice in the second: order nothing.
  CHECK(optimum("SCENARIOS\n SC a ROOT 0.5 LATER\n order demand 0.25\n SC b a 0.5 LATER\n late demand 2\n") ==
        "optimal 11.25\n");
  // A random first-stage cost counts at its mean, and a random bound forces the order up to 10.
  CHECK(optimum(demands + " order cost 0 0.5\n order cost 4 0.5\n UP BND late 0 LATER 1\n") == "optimal 20\n");
}

TEST_CASE("scenarios share what they leave unchanged") {
  const MatrixModel model = read_mps(TextFile("n.cor", core));
  const Stages split = read_time_file(TextFile("n.tim", stages), model);
  const StagedProgram staged =
      staged_program(model, split, read_stoch_file(TextFile("n.sto", demands + "ENDATA"), model, split));
  const TwoStage program = two_stage(grow_tree(staged, staged.core, {}, 1e9, {}), Sense::minimize, {});
  const std::vector<Block>& blocks = program.parts.blocks;
  REQUIRE(blocks.size() == 3);
  CHECK(blocks[0].recourse == blocks[2].recourse);
  CHECK(blocks[0].technology == blocks[2].technology);
  CHECK(deterministic_equivalent("news", program).problem.column_name(3) == "late(3)");
}

TEST_CASE("a sample repeats with its seed, nears the truth, and is called an estimate") {
  const std::string uniform = "INDEP UNIFORM\n B demand 0 LATER 9\n";
  CHECK(first_line(run_smps(uniform)).starts_with("n.sto: error: the program has a continuous distribution"));
  const Output sample = run_smps(uniform, {"--quiet", "--sample", "3000", "--seed", "4"});
  CHECK(std::stod(sample.out.substr(8)) == Approx(7.5).margin(0.2));  // Order 6, and pay 3 * 1/2.
  CHECK(contains(sample.errors, "The result is an estimate, from a sample of 3000 scenarios with seed 4."));
  const auto small = [&](const char* seed) {
    return run_smps(demands, {"--quiet", "--sample", "50", "--seed", seed}).out;
  };
  CHECK(small("1") == small("1"));
  CHECK(small("1") != small("2"));
}

TEST_CASE("a written sample says that it is one") {
  const Scratch scratch;
  const std::string file = std::filesystem::absolute(GENERATE("sample.mps", "sample.lp"));
  run_smps(demands, {"--sample", "5", "--write", file});
  CHECK(
      read_text(file).substr(1).starts_with(" The result is an estimate, from a sample of 5 scenarios with seed 1.\n"));
  CHECK(run_bmc({file, "--quiet"}).out == run_smps(demands, {"--sample", "5", "--quiet"}).out);
}

TEST_CASE("a faulty stochastic program is refused at its line") {
  CHECK(first_line(run_smps("INDEP DISCRETE\n B demand 2 LATER 0.5\n")) ==
        "n.sto:3:2: error: the probabilities that begin here sum to 0.5");
  CHECK(first_line(run_smps("INDEP DISCRETE\n lat demand 2 LATER 1\n")) ==
        "n.sto:3:2: error: the model has no column `lat`");
  CHECK(first_line(run_smps("INDEP GAMMA\n")) == "n.sto:2:7: error: `GAMMA` is not a distribution that bmc reads");
  CHECK(first_line(run_smps(demands, {}, "PERIODS\n order shelf A\n late demand B\n late demand C\nENDATA\n")) ==
        "n.tim:3:14: error: one of the stages has no column");
  const std::string listing = "PERIODS\n A\n B\nROWS\n shelf A\n demand B\nCOLUMNS\n late B\n";
  CHECK(first_line(run_smps(demands, {}, listing + "ENDATA\n")) ==
        "n.tim:9:1: error: the file gives no stage to `order`");
  CHECK(first_line(run_smps(demands, {}, listing + "order A\nENDATA\n")) ==
        "n.tim:9:1: error: `order` is not a section that bmc reads");
  CHECK(first_line(run_smps(demands, {}, stages.substr(0, 38))) == "n.tim:3:20: error: the file ends before ENDATA");
}

TEST_CASE("a list of scenarios without ENDATA is taken only if it looks complete") {
  const std::string list =
      "STOCH news\nSCENARIOS\n SC a ROOT 0.5 LATER\n B demand 2\n SC b ROOT 0.25 LATER\n B demand 6\n SC c ROOT 0.25 "
      "LATER\n B demand 10\n";
  const Scratch scratch;
  write_text("n.cor", core);
  write_text("n.tim", stages);
  for (std::size_t size = 1; size <= list.size(); ++size) {
    write_text("n.sto", list.substr(0, size));
    const Output output = run_bmc({"n.cor", "--quiet"});
    CHECK(output.out == (size == list.size() ? "optimal 9\n" : ""));
    CHECK(contains(output.errors, "no ENDATA") == (size == list.size()));
  }
}

// Buy at 1, 1.5 and 4 in three stages. Each later stage has a demand of 0 or 4, and what is left is carried over.
const std::string stock = R"(NAME stock
ROWS
 N cost
 L shelf
 E second
 G third
COLUMNS
    buy1 cost 1 shelf 1
    buy1 second 1
    buy2 cost 1.5 second 1
    left second -1 third 1
    buy3 cost 4 third 1
RHS
    B shelf 3
ENDATA
)";

TEST_CASE("three stages are read in each form, and solved in each mode") {
  const std::string mode = GENERATE("auto", "nested", "sddp", "direct");
  const std::string sections =
      GENERATE("INDEP DISCRETE\n B second 0 T2 0.5\n B second 4 T2 0.5\n B third 0 T3 0.5\n B third 4 T3 0.5\n",
               "BLOCKS DISCRETE\n BL a T2 0.5\n B second 0\n BL a T2 0.5\n B second 4\n BL b T3 0.5\n B third 0\n BL b "
               "T3 0.5\n B third 4\n",
               "SCENARIOS\n SC a ROOT 0.25 T2\n SC b a 0.25 T3\n B third 4\n SC c ROOT 0.25 T2\n B second 4\n SC d c "
               "0.25 T3\n B third 4\n");
  const Scratch scratch;
  write_text("s.cor", stock);
  write_text("s.tim", "TIME stock\nPERIODS\n buy1 shelf T1\n buy2 second T2\n buy3 third T3\nENDATA\n");
  write_text("s.sto", "STOCH stock\n" + sections + "ENDATA\n");
  // Fill the shelf, and then top up to 4 for the last stage: 3 + 1.5 * (1 + 5) / 2.
  CHECK(run_bmc({"s.cor", "--quiet", "--mode", mode}).out == (mode == "sddp" ? "converged 7.5\n" : "optimal 7.5\n"));
  CHECK(contains(run_bmc({"s.cor", "--mode", "classic"}).errors, "`classic` takes two stages, and this program has 3"));
}

/// Demands of 2 and 10, with lines added to each scenario. Without any, order 10.
std::string two_scenarios(const std::string& first, const std::string& second, const std::string& parent = "ROOT") {
  return "SCENARIOS\n SC a ROOT 0.5 NOW\n B demand 2\n" + first + " SC b " + parent + " 0.5 LATER\n B demand 10\n" +
         second;
}

TEST_CASE("a scenario may restate the first stage") {
  const std::string all =
      " B shelf 100 cost 0\n order cost 1 shelf 1\n late shelf 0\n LO BND order 0\n UP BND order 1e30\n";
  for (const std::string& sections :
       {two_scenarios(all, all), two_scenarios(all, ""), two_scenarios("", "") + "INDEP\n B shelf 100 1\n"}) {
    const Output output = run_smps(sections);
    CHECK(output.out == "optimal 10\n");
    CHECK(output.errors.empty());
  }
  CHECK(run_smps("INDEP NORMAL\n B shelf 100 NOW 0\n", {"--quiet", "--sample", "2"}).out == "optimal 5\n");
}

TEST_CASE("a first-stage number on which all scenarios agree replaces the core's") {
  const std::string mode = GENERATE("classic", "direct");
  const auto optimum = [&](const std::string& line) {
    return run_smps(two_scenarios(line, "", "a"), {"--quiet", "--mode", mode}).out;
  };
  for (const char* line : {" B shelf 4\n", " order shelf 25\n", " UP BND order 4\n"})
    CHECK(optimum(line) == "optimal 13\n");  // Order 4, and pay 3 * 6 half of the time.
  CHECK(optimum(" FX BND order 12\n") == "optimal 12\n");
  CHECK(optimum(" B cost -5\n") == "optimal 15\n");
  CHECK(run_smps(two_scenarios(" B shelf 4\n", " B shelf 4\n")).errors ==
        "All scenarios differ alike from the core in 1 number of the first stage, and their values are used.\n");
}

TEST_CASE("the first stage cannot be random") {
  const std::string cause = ": error: `shelf` is in the first stage, which cannot be random";
  CHECK(first_line(run_smps(two_scenarios(" B shelf 4\n", ""))) == "n.sto:5:10" + cause);
  CHECK(first_line(run_smps(two_scenarios(" B shelf 100\n", " B shelf 4\n"))) == "n.sto:8:10" + cause);
  CHECK(first_line(run_smps("INDEP UNIFORM\n B shelf 100 NOW 110\n")) == "n.sto:3:10" + cause);
  CHECK(first_line(run_smps(two_scenarios(" B cost 4\n", ""))) ==
        "n.sto:5:9: error: the objective's constant cannot be random");
  CHECK(first_line(run_smps(two_scenarios(" late shelf 1\n", "", "a"))) ==
        "n.sto:5:13: error: this puts the second-stage column `late` into the first-stage row `shelf`");
}

TEST_CASE("a comment may follow a card of the time and stoch files") {
  CHECK(run_smps(two_scenarios(" late cost 3 * as before\n * and now:\n", ""), {"--quiet"},
                 "PERIODS * two\n order shelf NOW $ first\n late demand LATER *second\nENDATA\n")
            .out == "optimal 10\n");
}

TEST_CASE("a .smps file lists the three files, from its own folder") {
  const Scratch scratch;
  std::filesystem::create_directory("in");
  write_text("in/my core.mps", core);
  write_text("in/a.tim", stages);
  write_text("in/b.sto", demands + "ENDATA\n");
  const auto run = [](const std::string& list, const std::string& flag = "--threads=1") {
    write_text("in/n.smps", list);
    return run_bmc({"in/n.smps", "--quiet", flag});
  };
  const std::string list = "* mine\nb.sto\nmy core.mps\n\na.tim\n";
  CHECK(run(list).out == "optimal 9\n");
  CHECK(run(list, "--sample=4").code == 0);
  CHECK(first_line(run(list, "--write=in/my core.mps")) ==
        "in/n.smps: error: --write would overwrite the core, in/my core.mps");
  CHECK(first_line(run("my core.mps\na.tim\n")) == "in/n.smps:2:6: error: the list has no .sto file");
  CHECK(first_line(run("c.sto\n")) == "in/n.smps:1:1: error: there is no file `c.sto`");
  CHECK(first_line(run(list + "b.sto\n")) == "in/n.smps:6:1: error: `b.sto` is the second file of its kind");
  CHECK(first_line(run(core)) == "in/n.smps:1:1: error: `NAME news` does not name a file of an SMPS program");
  CHECK(first_line(run_bmc({"in/b.sto"})) == "bmc: error: the FILE of an SMPS program is its .cor or its .smps");
}

TEST_CASE("probabilities that fall short of 1 are used as written, with a note") {
  const Output output = run_smps("INDEP DISCRETE\n B demand 200 0.495\n B demand 300 0.5\n");
  CHECK(output.out == "optimal 548.5\n");  // Order 100, and pay 3 * (0.495 * 100 + 0.5 * 200).
  CHECK(output.errors == "The probabilities sum to 0.995. They are used as written.\n");
  CHECK(run_smps(demands).errors.empty());
}

TEST_CASE("names may hold blanks in all three files, and a misspelt column is no right-hand side") {
  const MatrixModel model =
      read_mps(TextFile("n.cor",
                        "ROWS\n N  COST\n G  THE NEED\nCOLUMNS\n"
                        "    X NOW     COST               1.0   THE NEED           1.0\n"
                        "    X LATER   COST               3.0   THE NEED           1.0\nENDATA\n"));
  const Stages split = read_time_file(TextFile("n.tim",
                                               "PERIODS\n    X NOW     COST                     ONE\n"
                                               "    X LATER   THE NEED                 TWO\nENDATA\n"),
                                      model);
  CHECK(split.of_column == std::vector{0, 1});
  const auto read = [&](const std::string& field) {
    return read_stoch_file(
        TextFile("n.sto", "INDEP\n    " + field + "   THE NEED           4.0   TWO                1.0\nENDATA\n"),
        model, split);
  };
  CHECK(read("X LATER").sources.at(0).realizations.at(0).changes.at(0).element.kind == Element::Kind::entry);
  CHECK(read("RHS    ").sources.at(0).realizations.at(0).changes.at(0).element.kind == Element::Kind::right_side);
  CHECK_THROWS_AS(read("X LATRE"), InputError);
}

TEST_CASE("the time file may list every row and column") {
  CHECK(run_smps(
            demands, {"--quiet"},
            "TIME\nPERIODS EXPLICIT\n A\n B\nROWS\n cost A\n shelf A\n demand B\nCOLUMNS\n order A\n late B\nENDATA\n")
            .out == "optimal 9\n");
}

}  // namespace
}  // namespace bmc::test

#include "tests/runtime/support/program.hpp"

#include <nlohmann/json.hpp>
#include <sstream>

#include "runtime/frontends/cli/program.hpp"
#include "tests/catch.hpp"

namespace bmc::test {
namespace {

using Json = nlohmann::json;

const std::string fctp = source_path("models/fctp.bmod");

Json solves(const Output& output) { return Json::parse(output.out).at("solves"); }

Json record(const Json& records, const std::vector<std::string>& index) {
  for (const Json& item : records) {
    if (item["index"] == index) return item;
  }
  return nullptr;
}

TEST_CASE("the JSON of the transportation example has the documented form") {
  const Output output = run_bmc({fctp, "--json", "-"});
  CHECK(output.code == 0);
  CHECK(contains(output.errors, "cycle"));
  CHECK(Json::parse(output.out)["format"] == 1);
  const Json solve = solves(output).at(0);
  CHECK(solve["model"] == "fctp");
  CHECK(solve["mode"] == "classic");
  CHECK(solve["sense"] == "min");
  CHECK(solve["status"] == "optimal");
  CHECK(solve["objective"] == 350);
  CHECK(solve["bound"] == 350);
  CHECK(solve["gap"] == 0);
  CHECK(solve["size"] == Json::parse(R"({"rows":19, "columns":24, "nonzeros":48, "master_columns":12, "blocks":1})"));
  CHECK(solve["iterations"].front()["upper"] == 460);
  CHECK(solve["iterations"].front()["optimality_cuts"] == 1);
  CHECK(solve["iterations"].back()["lower"].get<double>() == Approx(350));
  CHECK(solve["variables"]["cost"] == Json::parse(R"([{"index": [], "level": 350, "marginal": 0}])"));
  CHECK(record(solve["equations"]["arrive"], {"m1"})["level"] == 20);
  CHECK(record(solve["equations"]["total"], {})["marginal"] == 1);
}

TEST_CASE("the refined master needs fewer cycles") {
  const Json plain = solves(run_bmc({fctp, "--json", "-"}))[0]["iterations"];
  const Json refined = solves(run_bmc({source_path("models/fctp_refined.bmod"), "--json", "-"}))[0]["iterations"];
  CHECK(refined.front()["upper"] == 460);
  CHECK(refined.back()["upper"].get<double>() == Approx(350));
  CHECK(refined.size() < plain.size());
}

TEST_CASE("marginals have GAMS's signs, whole or decomposed") {
  const std::string mode = GENERATE("direct", "classic");
  const Json solve = solves(run_model(R"(
    set k /'a"<b', c/;
    master binary variable y; sub positive variable x(k); variable z;
    equations total, cap, need;
    total.. z =e= 5*x('a"<b') + 2*x('c') - 3*y;
    cap..   sum(k, x(k)) =l= 4 + 6*y;
    need..  x('c') =g= 1;
    model m /all/; solve m maximizing z using mip;)",
                                      {"--json", "-", "--mode", mode}))[0];
  CHECK(solve["objective"] == 44);
  CHECK(record(solve["variables"]["x"], {"a\"<b"})["level"] == 9);
  CHECK(record(solve["equations"]["cap"], {}) == Json::parse(R"({"index": [], "level": 4, "marginal": 5})"));
  CHECK(record(solve["equations"]["need"], {})["marginal"] == -3);
  CHECK(record(solve["variables"]["y"], {})["marginal"] == 27);
}

TEST_CASE("--quiet prints one line, and --check the sizes") {
  CHECK(run_bmc({fctp, "--quiet"}).out == "optimal 350\n");
  CHECK(run_bmc({fctp, "--check"}).out ==
        "model      fctp: minimize, 19 rows, 24 columns, 48 nonzeros\n"
        "master     0 rows, 12 columns\n"
        "sub        19 rows, 12 columns, in 1 block\n"
        "mode       classic\n");
  CHECK(solves(run_bmc({fctp, "--check", "--json", "-"}))[0]["size"]["blocks"] == 1);
}

TEST_CASE("a flag overrides the file's option") {
  CHECK(solves(run_bmc({fctp, "--mode", "direct", "--json", "-"}))[0]["mode"] == "direct");
  CHECK(solves(run_bmc({fctp, "--start=off", "--json", "-"}))[0]["iterations"][0]["upper"].is_null());
}

TEST_CASE("a limit ends with the best solution and a valid bound") {
  const Output output = run_bmc({fctp, "--iteration-limit", "2", "--json", "-"});
  CHECK(output.code == 4);
  const Json solve = solves(output)[0];
  CHECK(solve["status"] == "iteration_limit");
  CHECK(solve["iterations"].size() == 2);
  CHECK(solve["objective"] == 460);
  CHECK(solve["bound"].get<double>() < 350);
  CHECK(solve["variables"]["open"].size() == 12);
  for (const char* mode : {"classic", "direct"}) {
    const Output stopped = run_bmc({fctp, "--time-limit", "0", "--quiet", "--mode", mode});
    CHECK(stopped.out == "time_limit\n");
    CHECK(stopped.code == 4);
  }
}

TEST_CASE("a wide gap ends the loop early") {
  const Json solve = solves(run_bmc({fctp, "--gap", "0.5", "--json", "-"}))[0];
  CHECK(solve["status"] == "optimal");
  CHECK(solve["objective"] == 460);
  CHECK(solve["gap"].get<double>() <= 0.5);
  CHECK(run_bmc({fctp, "--abs-gap", "300", "--quiet"}).out == "optimal 460\n");
}

TEST_CASE("Ctrl-C ends the run") {
  std::ostringstream out;
  const std::atomic<bool> interrupt{true};
  CHECK(run_program(Flags{fctp, "--quiet"}, out, out, interrupt) == ExitCode::stopped);
  CHECK(out.str().starts_with("bmc: interrupted at " + fctp + ':'));
}

TEST_CASE("a note goes to standard error, and changes nothing else") {
  const std::string model =
      "variable z; equation o; o.. z =e= 1; model m /all/;\nequation e; e.. z =g= 3;\nsolve m minimizing z using lp;";
  const Output quiet = run_model(model, {"--quiet"});
  CHECK(quiet.code == 0);
  CHECK(quiet.out == "optimal 1\n");
  CHECK(quiet.errors ==
        "model.bmod:2:10: note: the equation 'e' is in no model\n  equation e; e.. z =g= 3;\n           ^\n"
        "  'all' takes only the equations above it; declare it before the model 'm'\n");
  CHECK(solves(run_model(model, {"--json", "-"})).size() == 1);
  const Output unsolved = run_model("variable z;", {"--json", "-"});
  CHECK(unsolved.code == 0);
  CHECK(solves(unsolved).empty());
  CHECK(unsolved.errors.starts_with("model.bmod: note: the file has no solve statement\n"));
  CHECK(run_model("variable z;", {"--write", "m.lp"}).errors.starts_with("model.bmod: error: no solve was reached"));
}

TEST_CASE("--verify solves the model whole as well") {
  CHECK(contains(run_bmc({fctp, "--verify"}).out, "verify     agrees: solved whole, it is optimal 350\n"));
  CHECK(contains(run_bmc({fctp, "--verify", "--iteration-limit", "1"}).out,
                 "verify     undecided: solved whole, it is optimal 350\n"));
}

TEST_CASE("a wrong command line names the fault") {
  const auto complaint = [](const Flags& flags) {
    const Output output = run_bmc(flags);
    CHECK(output.code == 2);
    return output.errors.substr(0, output.errors.find('\n'));
  };
  CHECK(complaint({}) == "bmc: error: no model file is given");
  CHECK(complaint({fctp, "--quite"}) == "bmc: error: there is no flag `--quite`; did you mean `--quiet`?");
  CHECK(complaint({fctp, "more"}) == "bmc: error: `more` is one argument too many; bmc runs one file");
  CHECK(complaint({fctp, "--cuts", "0"}) ==
        "bmc: error: `0` is not a value of `cuts`; it takes multi|single|GROUPS|none");
  CHECK(complaint({fctp, "--gap", "nan"}) ==
        "bmc: error: `nan` is not a value of `gap`; it takes a number, zero or more");
  CHECK(complaint({fctp, "-D", "n"}) == "bmc: error: -D takes NAME=VALUE, not `n`");
  CHECK(run_bmc({"--version"}).out.starts_with("bmc 0."));
  CHECK(contains(run_bmc({"--help"}).out, "--time-limit"));
}

TEST_CASE("-D sets a compile-time variable") {
  CHECK(contains(run_model("scalar a /%n%/, b /%m%/; a = a + b; display a;", {"-D", "n=40", "-Dm=2"}).out, "42"));
}

TEST_CASE("a wrong option in a file is reported where it stands") {
  const Output output = run_model("option benders.mdoe = classic;");
  CHECK(output.code == 1);
  CHECK(output.errors.starts_with("model.bmod:1:8: error: there is no option `benders.mdoe`\n"));
  CHECK(contains(output.errors, "did you mean `benders.mode`?"));
}

TEST_CASE("a row that joins two declared subproblems is reported at its equation") {
  const Output output = run_model(R"(set s /dry, wet/;
master binary variable y; sub positive variable x(s) by s; variable z;
equations total, share;
total.. z =e= y + sum(s, x(s));
share.. sum(s, x(s)) =g= y;
model m /all/; solve m minimizing z using mip;)");
  CHECK(output.code == 1);
  CHECK(output.errors.starts_with(
      "model.bmod:5:1: error: row share joins two subproblems: x(dry) is in subproblem s=dry, "
      "and x(wet) is in subproblem s=wet\n"));
}

TEST_CASE("every view of a sampled program calls it an estimate, and speaks of its stages") {
  const Scratch scratch;
  write_text("n.cor",
             "NAME news\nROWS\n N cost\n L shelf\n G demand\nCOLUMNS\n order cost 1 shelf 1\n order demand 1\n"
             " late cost 3 demand 1\nRHS\n B shelf 100 demand 5\nENDATA\n");
  write_text("n.tim", "TIME news\nPERIODS\n order shelf NOW\n late demand LATER\nENDATA\n");
  write_text("n.sto", "STOCH news\nINDEP UNIFORM\n B demand 0 LATER 9\nENDATA\n");
  const auto sampled = [](Flags flags) {
    flags.insert(flags.end(), {"n.cor", "--sample", "3"});
    return run_bmc(flags);
  };
  const std::string note = "The result is an estimate, from a sample of 3 scenarios with seed 1.";
  for (const auto& [flag, file] :
       {std::pair("--table", "t.csv"), {"--table", "t.tex"}, {"--json", "r.json"}, {"--report", "r.html"}}) {
    CAPTURE(file);
    CHECK(sampled({flag, file, "--quiet"}).errors == note + '\n');
    CHECK(contains(read_text(file), note));
  }
  CHECK(contains(read_text("r.html"), R"("firstStageOnly":true)"));
  CHECK(solves(sampled({"--check", "--json", "-"}))[0]["notes"] == Json::array({note}));
  CHECK(sampled({"--check", "--quiet"}).errors.empty());
  const std::string explained = sampled({"--explain", "--report", "r.html"}).out;
  CHECK(contains(explained, "order         1  master      is in the first stage\n"));
  CHECK(contains(explained, "late          3  subproblem  is in the second stage\n"));
  CHECK(contains(read_text("r.html"), R"("firstStageOnly":false)"));
}

TEST_CASE("a JSON file is written whole, and a failed write is an error") {
  const Scratch scratch;
  CHECK(run_bmc({fctp, "--json", "out.json"}).code == 0);
  CHECK(Json::parse(read_text("out.json"))["solves"][0]["objective"] == 350);
  write_text("bad.bmod", "set i /a;");
  CHECK(run_bmc({"bad.bmod", "--json", "out.json"}).code == 1);
  CHECK(Json::parse(read_text("out.json"))["solves"].size() == 1);

  const Output missing = run_bmc({fctp, "--json", "no/folder.json"});
  CHECK(missing.code == 1);
  CHECK(missing.errors.starts_with("no/folder.json: error: cannot write the file: No such file or directory\n"));
  CHECK(run_bmc({fctp, "--json", "/dev/full"}).code == 1);
}

}  // namespace
}  // namespace bmc::test

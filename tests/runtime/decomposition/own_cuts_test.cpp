// The user's own cuts, from the language to the reports.
#include <nlohmann/json.hpp>

#include "tests/catch.hpp"
#include "tests/runtime/support/program.hpp"

namespace bmc::test {
namespace {

/// Its optimum is 28, with every depot open or without the one in the west.
std::string depots(const std::string& more, const std::string& solves = "solve m minimizing z using mip;") {
  return R"(sets i /north, south, west/, j /t1*t4/; parameter rent(i) /north 9, south 7, west 6/;
table cost(i,j)
         t1  t2  t3  t4
  north   1   4   9   7
  south   8   5   2   6
  west    7   9   8   1 ;
master binary variable open(i); sub positive variables serve(i,j) by j, unmet(j) by j; variable z, gain;
equations total, demand(j), link(i,j);
total.. z =e= sum(i, rent(i)*open(i)) + sum((i,j), cost(i,j)*serve(i,j)) + sum(j, 20*unmet(j));
demand(j).. sum(i, serve(i,j)) + unmet(j) =e= 1; link(i,j).. serve(i,j) =l= open(i);
model m /all/; recourse variable theta(j), whole; scalar calls /0/;
)" + more +
         "\n" + solves;
}

const std::string from_duals = R"(equation mine(j); mine(j).. theta(j) =g= demand.m(j) + sum(i, link.m(i,j)*open(i));
  callback(m.evaluated, cut mine(j); );)";

std::string error_of(const std::string& model, const Flags& flags = {}) {
  const Output output = run_model(model, flags);
  CHECK(output.code == 1);
  return output.errors;
}

TEST_CASE("a callback can make every cut, and the reports name them") {
  const std::string mode = GENERATE("classic", "single-tree", "auto");
  const Flags flags{"--mode", mode, "--cuts", "none", "--threads", GENERATE("1", "2")};
  const auto with = [&](const Flags& more) {
    Flags all = flags;
    all.insert(all.end(), more.begin(), more.end());
    return run_model(depots(from_duals), all).out;
  };
  CHECK(contains(with({}), "  + mine(t1), mine(t2), mine(t3) and 1 more\n"));
  CHECK(contains(with({}), "own cuts   mine: "));
  CHECK(contains(with({"--explain"}), "Your `evaluated` callback adds:"));
  CHECK(contains(with({"--explain"}), "mine(t1):  theta(j=t1) >= "));
  const auto solve = nlohmann::json::parse(with({"--json", "-"}))["solves"][0];
  CHECK(solve["objective"] == 28);
  CHECK(std::ranges::count_if(solve["own_cuts"], [](const auto& cut) { return cut["binding"] == true; }) >= 4);
  for (const auto& cycle : solve["iterations"]) CHECK(cycle["optimality_cuts"] == 0);
}

TEST_CASE("a recourse variable is its part of the objective as written") {
  const std::string model = depots(
      R"(equations profit, most(j), sum_; 
    profit.. gain =e= -sum(i, rent(i)*open(i)) - sum((i,j), cost(i,j)*serve(i,j)) - sum(j, 20*unmet(j));
    most(j).. theta(j) =l= -smin(i, cost(i,j)); sum_.. whole =l= -8; model up /profit, demand, link, most, sum_/;)",
      "solve up maximizing gain using mip; abort$(abs(whole.l - sum(j, theta.l(j))) > 1e-9 or whole.l > -8) 'no';");
  CHECK(run_model(model, {"--quiet", "--mode", GENERATE("classic", "single-tree", "auto"), "--verify"}).code == 0);
}

TEST_CASE("a wrong cut is named, with the point and both values") {
  CHECK(contains(error_of(depots("equation high(j); high(j).. theta(j) =g= 25; model n /m, high/;",
                                 "solve n minimizing z using mip;"),
                          {"--mode", "classic"}),
                 "the cut high(t1) is wrong at the point with every master variable at 0: it puts the recourse at 25 "
                 "or more, but that is truly 20"));
  // This one is right where it is made, and wrong at the point before.
  CHECK(contains(error_of(depots(R"(equation late; late.. whole =g= 500*(1 - sum(i, open(i)));
    callback(m.candidate, cut late$sum(i, open.l(i)); );)"),
                          {"--mode", "classic"}),
                 "the cut late is wrong at the point with every master variable at 0"));
  CHECK(contains(
      error_of(depots("equation no; no.. sum(i, open(i)) =g= 1; callback(m.candidate, cut no$sum(i, open.l(i)); );"),
               {"--mode", "classic"}),
      "that is a solution, but the cut has 0 there where it asks for at least 1"));
}

TEST_CASE("--verify names a cut that removed the optimum") {
  const Output output =
      run_model(depots("equation few; few.. sum(i, open(i)) =l= 0; callback(m.candidate, cut few; );"), {"--verify"});
  CHECK(output.code == 5);
  CHECK(contains(output.errors, "the cut few excludes that solution"));
}

TEST_CASE("a callback that cannot work says why") {
  const std::string idle = "equation idle(j); idle(j).. theta(j) =g= 0; callback(m.evaluated, cut idle; );";
  CHECK(contains(error_of(depots(idle), {"--cuts", "none", "--mode", GENERATE("classic", "single-tree", "auto")}),
                 "no cut excludes the point with "));
  CHECK(contains(error_of(depots("callback(m.candidate, solve m minimizing z using mip; );")),
                 "the model 'm' is solved inside its own callback"));
  CHECK(contains(error_of(depots("equation e; e.. unmet('t1') =l= 0; callback(m.candidate, cut e; );")),
                 "the cut e mentions unmet(t1), which is a variable of a subproblem"));
  CHECK(contains(error_of(depots("equation e; e.. gain =l= 0; callback(m.candidate, cut e; );")),
                 "which is in no row of the model 'm'"));
  CHECK(contains(error_of(depots("cut demand(j);")), "this 'cut' is outside any callback"));
  CHECK(contains(error_of(depots("callback(m.candidat, calls = 1; );")), "did you mean 'candidate'?"));
  CHECK(contains(error_of(depots("loop(i, callback(m.candidate, calls = 1; ); );")),
                 "a callback cannot be declared inside a loop"));
  CHECK(contains(error_of(depots(from_duals), {"--mode", "direct"}), "`direct` cannot honour a callback"));
  CHECK(contains(error_of(depots(from_duals), {"--mode", "enumerate"}), "`enumerate` cannot honour a callback"));
  CHECK(contains(error_of(depots(from_duals), {"--cuts", "2"}), "needs an estimate for each subproblem"));
  CHECK(contains(error_of(depots("callback(m.fractional, calls = 1; );"), {"--mode", "classic"}),
                 "since it has no tree"));
  CHECK(contains(error_of(depots(""), {"--cuts", "none"}), "but the model has none"));
  CHECK(contains(
      error_of(depots("equation t; t.. gain =e= whole; model n /t, demand/;", "solve n minimizing gain using mip;")),
      "defines the objective"));
}

TEST_CASE("no new word is reserved") {
  const Output output = run_model(R"(set i /a/; parameters cut(i), callback(i), lazy; scalar recourse;
    cut(i) = 1; callback(i) = 2; lazy = 3; recourse = 4; display cut, callback, lazy, recourse;)");
  CHECK(output.code == 0);
  CHECK(contains(output.out, "recourse = 4"));
}

TEST_CASE("a callback runs inside a loop of solves, and its own solves are not shown") {
  const std::string model =
      depots(R"(equation inner; inner.. gain =g= calls; model small /inner/; set run /1*2/;
    callback(m.candidate, loop(i, calls = calls + 1; solve small minimizing gain using lp; abort$(gain.l <> calls) 'no'; ); );)",
             "loop(run, rent(i) = rent(i) + 100*(ord(run) - 1); solve m minimizing z using mip; );");
  CHECK(run_model(model, {"--quiet"}).out == "optimal 28\noptimal 80\n");
}

TEST_CASE("a stated cost moves the upper bound while the master still believes in less") {
  const std::string model = read_text(source_path("models/machine_scheduling.bmod"));
  const Trace run = trace(model, {{"mode", "classic"}});
  CHECK(std::isfinite(run.cycles.front().upper));
  CHECK(run.cycles.front().upper > run.cycles.front().lower);
}

TEST_CASE("cuts that leave no point are in the conflict") {
  const Output output = run_model(depots("equation no; no.. sum(i, open(i)) =g= 4; callback(m.candidate, cut no; );"));
  CHECK(output.code == 3);
  CHECK(contains(output.out, "the row no;"));
}

TEST_CASE("a fractional callback cuts at the root") {
  const std::string model =
      R"(set i /a, b, c/; alias (i, k); master binary variable x(i); variable z; equations total, pair(i), odd;
    total.. z =e= sum(i, x(i)); pair(i).. x(i) + x(i++1) =l= 1; odd.. sum(i, x(i)) =l= 1; model m /total, pair/;
    callback(m.fractional, cut odd; ); solve m maximizing z using mip;)";
  const Output output = run_model(model, {"--mode", "single-tree"});
  CHECK(contains(output.out, "odd: 1 added, 1 binding at the end"));
}

TEST_CASE("a lazy row waits outside the master's LP, and still holds") {
  const std::string model =
      depots("lazy equation few; few.. sum(i, open(i)) =l= 0; model n /m, few/;", "solve n minimizing z using mip;");
  const std::string mode = GENERATE("classic", "single-tree", "auto", "enumerate", "direct");
  const Trace run = trace(model, {{"mode", mode}});
  CHECK(run.result.objective == 80);
  CHECK(run.parts.lazy_rows.size() == (mode == "direct" ? 0 : 1));
}

TEST_CASE("the core point is where in-out begins") {
  const Flags flags{"--mode", "classic", "--stabilize", "in-out", "--explain"};
  CHECK(contains(run_model(depots("open.core(i) = 0.25;"), flags).out, "open(north) = 0.1"));
  CHECK(contains(run_model(depots(""), flags).out, "open(north) = 0.4"));
}

TEST_CASE("cuts are kept across changes to the master, and dropped with their block's data") {
  const auto second_solve = [](const std::string& change) {
    const std::string solve = "solve m minimizing z using mip;";
    const std::string model =
        depots("option benders.mode = classic;", solve + "option benders.keep_cuts = on;" + change + solve);
    const Output output = run_model(model, {"--verify"});
    CHECK(output.code == 0);
    return output.out.substr(output.out.rfind("model "));
  };
  const auto kept = [&](const std::string& change) {
    const std::string out = second_solve(change);
    return std::pair(std::stoi(out.substr(out.find("Of the ") + 7)), std::stoi(out.substr(out.find("solves, ") + 8)));
  };
  const auto [all, after_costs] = kept("rent(i) = 2*rent(i); open.fx('west') = 1;");
  CHECK(after_costs == all);
  const int after_data = kept("cost(i,'t1') = 0;").second;
  CHECK(after_data > 0);
  CHECK(after_data < all);
  CHECK(!contains(second_solve(""), "\n    2 "));
}

TEST_CASE("a combinatorial cut has no big M") {
  const std::string model =
      R"(set k /k1*k6/; master binary variable y(k); sub variable x; variable z; equations total, near(k), far(k);
    total.. z =e= sum(k, y(k)); near(k).. x =l= ord(k) + 1.5 + 1000*(1 - y(k)); far(k).. x =g= ord(k) - 1000*(1 - y(k));
    model m /all/; solve m maximizing z using mip;)";
  const Trace run = trace(model, {{"mode", "classic"}, {"combinatorial", "on"}});
  CHECK(run.result.objective == 2);
  REQUIRE(!run.cuts.empty());
  for (const Cut& cut : run.cuts) {
    CHECK(cut.constant == -1);
    CHECK(std::ranges::count(cut.slope, 1, &Term::value) == 2);
  }
}

TEST_CASE("a sweep prints one table, and saves it") {
  const Scratch scratch;
  write_text("m.bmod", depots("rent(i) = %RENT%; cost(i,j) = %COST%*cost(i,j);"));
  const Output output = run_bmc({"m.bmod", "--sweep", "RENT=0,100", "--sweep", "COST=1,2", "--variant", "classic",
                                 "--table", "t.csv", "--report", "r.html"});
  CHECK(output.code == 0);
  CHECK(output.out.starts_with("run "));
  CHECK(std::ranges::count(output.out, '\n') == 9);
  CHECK(contains(read_text("t.csv"), R"("RENT=0, COST=2, classic","m","classic","optimal",16,)"));
  CHECK(contains(read_text("r.html"), "RENT=100, COST=1, direct"));
  const Output broken = run_bmc({"m.bmod", "--sweep", "RENT=1,x,2", "-D", "COST=1"});
  CHECK(broken.code == 1);
  CHECK(contains(broken.errors, "that error came with RENT=x"));
  CHECK(contains(broken.out, "RENT=2 "));
  CHECK(run_bmc({"m.bmod", "--sweep", "RENT"}).code == 2);
}

TEST_CASE("--summary compares the solves of one file") {
  const std::string out =
      run_model(depots("", "solve m minimizing z using mip; solve m minimizing z using rmip;"), {"--summary"}).out;
  CHECK(contains(out, "\nsolve 1 "));
  CHECK(contains(out, "\nsolve 2 "));
}

}  // namespace
}  // namespace bmc::test

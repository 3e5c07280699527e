#include <algorithm>
#include <cmath>
#include <set>

#include "runtime/decomposition/enumerate/enumerated_master.hpp"
#include "runtime/decomposition/loop/run.hpp"
#include "runtime/numerics/feasibility.hpp"
#include "runtime/numerics/points.hpp"
#include "tests/catch.hpp"
#include "tests/runtime/support/cardinality.hpp"
#include "tests/runtime/support/program.hpp"
#include "tests/runtime/support/random_model.hpp"

namespace bmc::test {
namespace {

using Point = std::vector<double>;

std::vector<Term> random_terms(Dice& dice, int columns, double unit) {
  std::vector<Term> terms;
  for (int column = 0; column < columns; ++column) {
    if (dice.chance(70)) terms.push_back({column, unit * dice.one_of({-5, -2, -1, 1, 1, 2, 3, 7})});
  }
  return terms;
}

Problem random_master(Dice& dice) {
  Problem master;
  const int columns = dice.between(1, 8);
  for (int column = 0; column < columns; ++column) {
    const double level = dice.between(0, 2);
    if (dice.chance(85)) {
      master.add_column(dice.between(-4, 4), 0, 1, ColumnKind::integer);
    } else {
      master.add_column(dice.between(-4, 4), level, level, dice.one_of({ColumnKind::integer, ColumnKind::continuous}));
    }
  }
  for (int rows = dice.between(0, 3); rows > 0; --rows) {
    const double unit = dice.one_of({1.0, 0.1, 1.0 / 3, 1e-5, 1e7});
    const double side = unit * dice.between(-2, 5);
    master.add_row(random_terms(dice, columns, unit), dice.one_of({-infinity, -infinity, side - (4 * unit), side}),
                   dice.one_of({infinity, side}));
  }
  if (dice.chance(30)) {
    master.sos.push_back({.type = dice.between(1, 2)});
    for (const Term& term : random_terms(dice, columns, 1)) master.sos[0].columns.push_back(term.index);
  }
  return master;
}

std::multiset<Point> by_brute_force(const Problem& master) {
  const Bits bits(master);
  std::multiset<Point> points;
  for (int mask = 0; mask < 1 << bits.count(); ++mask) {
    Point point = master.lower;
    for (int bit = 0; bit < bits.count(); ++bit) point[bits.columns[bit]] = (mask >> bit) & 1;
    if (!find_violation(master, point)) points.insert(point);
  }
  return points;
}

/// A run whose cuts the test makes up. Each block has a cost, and is never solved.
struct Bench {
  Bench(Problem master, int blocks, int threads = 1) : parts{.master = std::move(master)} {
    auto recourse = std::make_shared<Problem>();
    recourse->add_column(1, 0, 1);
    parts.blocks.resize(blocks, Block{.recourse = recourse, .technology = std::make_shared<SparseMatrix>()});
    settings.threads = threads;
    run.emplace(parts, settings, stop, observer, CycleTally::View{});
  }

  Decomposition parts;
  Settings settings;
  Stop stop;
  Observer observer;
  std::optional<Run> run;
};

std::string refusal(Problem master, double bytes) {
  const Bench bench(std::move(master), 1);
  try {
    const EnumeratedMaster accepted(*bench.run, {.at_hand = bytes});
  } catch (const ModelError& error) {
    return error.what() + ("; " + error.remedy());
  }
  return "accepted";
}

/// None if the master is not binary.
std::optional<double> count_points(const Problem& master) {
  const Bits bits(master);
  return bits.misfit ? std::nullopt
                     : std::optional(Diagram::build(master, bits, Diagram::full_effort, {}).value().points());
}

TEST_CASE("the listing holds each feasible point once, wherever it is split") {
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Problem master = random_master(dice);
    const std::multiset<Point> expected = by_brute_force(master);
    REQUIRE(count_points(master) == std::ssize(expected));

    const Bits bits(master);
    const Stop stop;
    Threads threads(1);
    const Diagram diagram = *Diagram::build(master, bits, dice.one_of({20'000, 1'000'000}), stop);
    SummedValues values(Listing(diagram, dice.between(0, bits.count()), stop), threads, stop);
    values.sweep(Update::raise, {.slope = Point(bits.count(), 1)}, infinity);
    std::multiset<Point> listed;
    values.for_each_live([&](double value, std::span<const int> ones) {
      Point point = bits.base;
      for (const int bit : ones) point[bits.columns[bit]] = 1;
      if (value == static_cast<double>(ones.size())) listed.insert(point);
    });
    REQUIRE(listed == expected);
  }
}

TEST_CASE("points are counted without being listed") {
  CHECK(count_points(choose_at_most(7, 40)) == 23'242'039);
  CHECK(count_points(choose_at_most(2, 2000)) == 2'001'001);

  Problem master = choose_at_most(3, 3);
  master.add_row(std::vector<Term>{{0, 1}, {1, 1}, {2, -1e15}}, -infinity, 1);
  CHECK(count_points(master) == 7);
  master.upper[0] = 2;
  CHECK(count_points(master) == std::nullopt);
}

/// The multi-cut master's objective, straight from its definition.
double value_under(const std::vector<Cut>& cuts, int groups, const Problem& master, const Point& point) {
  Point thetas(groups, -infinity);
  for (const Cut& cut : cuts) {
    if (cut.kind == Cut::Kind::optimality) thetas[cut.source] = std::max(thetas[cut.source], cut.at(point));
    if (cut.kind == Cut::Kind::feasibility && cut.at(point) > 0) return infinity;
  }
  double value = objective_at(master, point);
  for (const double theta : thetas) value += theta;
  return value;
}

void check_proposals(Dice& dice, bool has_room_for_groups) {
  const int groups = dice.between(0, 6);
  const Bench bench(random_master(dice), groups);
  const Problem& problem = bench.parts.master;
  EnumeratedMaster master(*bench.run, {.at_hand = 1e9, .for_groups = has_room_for_groups ? 1e6 : 0});
  std::multiset<Point> left = by_brute_force(problem);
  std::vector<Cut> cuts;
  for (int cycle = 0; cycle < 8; ++cycle) {
    const Proposal proposal = master.solve({});
    double least = infinity;
    for (const Point& point : left) least = std::min(least, value_under(cuts, groups, problem, point));
    REQUIRE((proposal.kind == Proposal::Kind::none) == (least == infinity));
    if (least == infinity) return;
    REQUIRE(left.erase(proposal.levels) == 1);
    REQUIRE(proposal.bound <= least);
    const double value = value_under(cuts, groups, problem, proposal.levels);
    REQUIRE(value < infinity);
    if (least > -infinity && (has_room_for_groups || groups <= 1)) {
      REQUIRE(value == least);
      REQUIRE(proposal.bound > least - 1e-10);
    }
    for (int group = -1; group < groups; ++group) {
      if (!dice.chance(group < 0 ? 25 : 80)) continue;
      cuts.push_back({.kind = group < 0 ? Cut::Kind::feasibility : Cut::Kind::optimality,
                      .source = std::max(group, 0),
                      .constant = static_cast<double>(dice.between(-9, 2)),
                      .slope = random_terms(dice, problem.column_count(), 1)});
      master.add(cuts.back());
    }
  }
}

TEST_CASE("a proposal is the best point not yet proposed, and a summed value is a valid bound") {
  for (int seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    check_proposals(dice, seed % 4 != 0);
  }
}

TEST_CASE("enumeration proposes the same points on any number of threads") {
  const double for_groups = GENERATE(0.0, 1e8);
  const auto proposals = [&](int threads) {
    const Bench bench(choose_at_most(9, 18), 2, threads);
    EnumeratedMaster master(*bench.run, {.at_hand = 1e9, .for_groups = for_groups});
    Dice dice(1);
    std::vector<std::pair<double, Point>> table;
    for (int cycle = 0; cycle < 10; ++cycle) {
      for (const int group : {0, 1}) master.add({.source = group, .slope = random_terms(dice, 18, 1)});
      const Proposal proposal = master.solve({});
      table.emplace_back(proposal.bound, proposal.levels);
    }
    return table;
  };
  CHECK(proposals(1) == proposals(2));
}

TEST_CASE("enumeration refuses a master with its size and the remedy") {
  const std::string remedy = "; tighten the master's rows or fix some of its variables, or use `--mode single-tree`";
  CHECK(refusal(choose_at_most(20, 40), 1e10) ==
        "the master has 618679078298 feasible points, for which `enumerate` needs 4.95e+03 GB; it can use 9 GB" +
            remedy);

  Problem general = choose_at_most(1, 3);
  general.upper[1] = 2;
  CHECK(refusal(general, 1e10) ==
        "`enumerate` needs a binary master, but x2 is neither binary nor fixed; make it binary, fix it or move it to a "
        "subproblem, or use `--mode single-tree`");

  Problem intricate = choose_at_most(200, 200);
  Dice dice(1);
  for (int row = 0; row < 500; ++row) intricate.add_row(random_terms(dice, 200, 1), -infinity, 100);
  CHECK(refusal(intricate, 1e10) ==
        "the master has up to 2^200 points, and its rows are too intricate for `enumerate` to count the feasible ones" +
            remedy);
}

TEST_CASE("enumeration follows a table worked out on paper") {
  // Q = max(0, 10 - 8a - 4b). The point 00 costs 10, and its cut leaves 10 at 5 and 01 at 7. Then 10 costs 5.
  const Trace run = trace(R"(master binary variables a, b; sub positive variable x; variable z;
    equations total, one, need;
    total.. z =e= 3*a + b + x;  one.. a + b =l= 1;  need.. x + 8*a + 4*b =g= 10;
    model m /all/; solve m minimizing z using mip;)",
                          {{"mode", "enumerate"}});
  REQUIRE(run.cycles.size() == 2);
  CHECK(run.cycles[0].lower == Approx(5));
  CHECK(run.cycles[0].upper == 10);
  CHECK(run.cycles[1].lower == 5);
  CHECK(run.cycles[1].upper == 5);
}

TEST_CASE("enumeration closes a zero gap despite ties and an offset, or a big M") {
  const std::string cuts = GENERATE("multi", "single");
  // Without a tilt, every y is optimal.
  const auto [offset, data] = GENERATE(std::pair(0.0, "big /10/, tilt /0/"), std::pair(1e12, "big /10/, tilt /0/"),
                                       std::pair(0.0, "big /1e9/, tilt /1e-4/"));
  CAPTURE(cuts, offset, data);
  const Trace run =
      trace("scalars offset /" + std::to_string(offset) + "/, " + data + R"(;
    sets i /1*14/, s /1*2/;
    master binary variables y(i), open; sub positive variable x(s); variable z;
    equations total, need(s);
    total..   z =e= offset + 0.125*open + sum(s, x(s)) + (0.1 + tilt)*sum(i, y(i));
    need(s).. x(s) =g= 1 - sum(i, y(i))/20 + big*(1 - open);
    model m /all/; solve m minimizing z using mip;)",
            {{"mode", "enumerate"}, {"cuts", cuts}, {"gap", "0"}, {"abs-gap", "0"}, {"iteration-limit", "20"}});
  CHECK(run.result.status == Status::optimal);
  CHECK(run.result.objective - offset == Approx(2.125).margin(1e-15 * offset));
  CHECK(run.cycles.back().lower == run.cycles.back().upper);
}

}  // namespace
}  // namespace bmc::test

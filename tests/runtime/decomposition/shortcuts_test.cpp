// Blocks that need no LP give the LP's values, and cuts that hold elsewhere.
#include "runtime/decomposition/evaluation/block_order.hpp"
#include "runtime/decomposition/evaluation/cut_generator.hpp"
#include "runtime/decomposition/subproblem/interval.hpp"
#include "runtime/decomposition/subproblem/paths.hpp"
#include "tests/catch.hpp"
#include "tests/runtime/support/program.hpp"

namespace bmc::test {
namespace {

Decomposition covering(int points) {
  return trace("sets i /1*4/, j /1*" + std::to_string(points) + R"(/;
    master binary variable y(i); sub positive variable x(j); variable z; equations total, cover(j), least(j), few;
    total.. z =e= sum(j, (1 + mod(ord(j), 5))*x(j)); x.up(j) = 1;
    cover(j).. 2*x(j) =l= sum(i$(mod(ord(i)*ord(j), 7) < 4), 2*y(i)) + y('1');
    least(j)$(ord(j) = 3).. x(j) =g= 2*y('2') - 1.5;
    few.. sum(i, y(i)) =l= 2; model m /all/; solve m maximizing z using mip;)",
               {{"mode", "classic"}, {"cuts", "2"}})
      .parts;
}

void check_against_the_lp(const Decomposition& parts) {
  const Stop stop;
  const Settings plain{.cut_groups = 3};
  const Settings quick{.cut_groups = 3, .shortcuts = true};
  CutGenerator by_lp(parts, plain, stop);
  CutGenerator by_shortcut(parts, quick, stop);
  const std::vector<std::vector<double>> points{{0, 0, 0, 0}, {1, 0, 0, 1}, {0.2, 0.3, 0.1, 0.4}, {0, 0.5, 1, 0}};
  std::vector<double> costs;
  costs.reserve(points.size());
  for (const auto& point : points) costs.push_back(by_lp.evaluate({&parts.master, point}).recourse);
  for (std::size_t k = 0; k < points.size(); ++k) {
    const Evaluation evaluation = by_shortcut.evaluate({&parts.master, points[k]});
    CHECK(evaluation.recourse == Approx(costs[k]));
    CHECK(evaluation.proved_at(points[k]).value == Approx(costs[k]).margin(1e-9));
    for (std::size_t other = 0; other < points.size(); ++other)
      CHECK(evaluation.proved_at(points[other]).value <= costs[other] + 1e-9);
  }
}

TEST_CASE("a block of one column has its cut in closed form, however many there are") {
  for (const int points : {9, 4200}) {
    const Decomposition parts = covering(points);
    CHECK(IntervalSubproblem::suits(parts.blocks.at(2)));
    check_against_the_lp(parts);
  }
}

TEST_CASE("bounds on one column that cross give a feasibility cut") {
  const Decomposition parts = covering(9);
  const Stop stop;
  const Settings settings{.shortcuts = true};
  const std::vector<double> point{0, 1, 0, 0};
  const Evaluation evaluation = CutGenerator(parts, settings, stop).evaluate({&parts.master, point});
  CHECK(evaluation.recourse == infinity);
  CHECK(evaluation.cuts.back().kind == Cut::Kind::feasibility);
  CHECK(evaluation.cuts.back().at(point) == Approx(0.5));
}

TEST_CASE("blocks on the same master columns become neighbours, under their old names") {
  Decomposition parts = covering(14);
  const std::string last = parts.block_name(13);
  order_for_groups(parts, 7);
  const auto place = [&](int column) {
    return std::ranges::find(parts.blocks, std::vector{column}, &Block::columns) - parts.blocks.begin();
  };
  const int first = std::ranges::min(parts.blocks, {}, &Block::columns).columns.front();
  CHECK(place(first + 13) == place(first + 6) + 1);
  CHECK(parts.block_name(static_cast<int>(place(first + 13))) == last);
}

TEST_CASE("paths that differ only in their costs share their labels") {
  const Decomposition parts = trace(R"(sets n /1*4/, s /1*3/;
    master binary variable y(n); sub positive variable p(s,n); variable z; equations total, arc(s,n), skip(s), one;
    total.. z =e= sum((s,n)$(ord(n) > ord(s)), ord(n)*p(s,n)); p.lo(s,'1') = 1;
    arc(s,n+1).. p(s,n+1) =g= 0.9*p(s,n) - 0.5*y(n); skip(s).. p(s,'4') =g= (0.3 + 0.2*(ord(s) = 3))*p(s,'2');
    one.. sum(n, y(n)) =l= 1; model m /all/; solve m minimizing z using mip;)",
                                    {{"mode", "classic"}})
                                  .parts;
  PathNetworks networks;
  CHECK(networks.of(parts.blocks.at(0), 1) == networks.of(parts.blocks.at(1), 1));
  CHECK(networks.of(parts.blocks.at(0), 1) != networks.of(parts.blocks.at(2), 1));
  check_against_the_lp(parts);
}

}  // namespace
}  // namespace bmc::test

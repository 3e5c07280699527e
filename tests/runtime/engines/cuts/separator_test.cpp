#include "runtime/engines/cuts/separator.hpp"

#include <map>

#include "runtime/engines/lp.hpp"
#include "tests/catch.hpp"
#include "tests/runtime/support/oracle.hpp"
#include "tests/runtime/support/random_model.hpp"

namespace bmc::test {
namespace {

using Terms = std::vector<Term>;

std::vector<SeparatedCut> cuts_at(const Problem& problem, std::span<const double> point) {
  return separate(Anatomy(problem), {point, 100, problem.row_count()}, {});
}

bool has_cut(std::span<const SeparatedCut> cuts, const Terms& terms, double lower) {
  return std::ranges::any_of(cuts, [&](const SeparatedCut& cut) {
    const auto matches = [](Term a, Term b) { return a.index == b.index && a.value == Approx(b.value); };
    return std::ranges::equal(cut.row.terms, terms, matches) && cut.row.lower <= lower &&
           cut.row.lower == Approx(lower).margin(1e-4);
  });
}

TEST_CASE("a shortfall beside whole staff is rounded") {
  Problem problem;
  problem.add_column(1, 0, infinity);
  problem.add_column(1, 0, 30, ColumnKind::integer);
  problem.add_row(Terms{{0, 1}, {1, 1}}, 3.4, infinity);
  CHECK(has_cut(cuts_at(problem, std::array{0.0, 3.4}), {{0, 1}, {1, 0.4}}, 1.6));
  CHECK(cuts_at(problem, std::array{0.4, 3.0}).empty());
}

TEST_CASE("a big M gives way to the bound that another row implies") {
  Problem problem;
  problem.add_column(1, 0, infinity);
  problem.add_column(1, 0, infinity);
  problem.add_column(1, 0, 1, ColumnKind::integer);
  problem.add_row(Terms{{0, 1}, {1, 1}}, -infinity, 7);
  problem.add_row(Terms{{0, 1}, {2, -1000}}, -infinity, 0);
  CHECK(has_cut(cuts_at(problem, std::array{5.0, 0.0, 0.005}), {{0, -1}, {2, 7}}, 0));
}

/// For each period, the columns are its opening stock, its production and its set-up. The closing stock comes last.
Problem lot_sizing(std::span<const double> demands, double capacity) {
  Problem problem;
  for (const double demand : demands) {
    const int stock = problem.add_column(1, 0, infinity);
    problem.add_column(0, 0, infinity);
    problem.add_column(50, 0, 1, ColumnKind::integer);
    problem.add_row(Terms{{stock, 1}, {stock + 1, 1}, {stock + 3, -1}}, demand, demand);
    problem.add_row(Terms{{stock + 1, 1}, {stock + 2, -capacity}}, -infinity, 0);
  }
  problem.add_column(1, 0, infinity);
  return problem;
}

TEST_CASE("lot sizing gets its (l, S) inequality") {
  const std::array point{0.0, 15.0, 0.6, 5.0, 15.0, 0.2, 0.0};
  CHECK(has_cut(cuts_at(lot_sizing(std::array{10.0, 20.0}, 100), point), {{3, 1}, {5, 20}}, 20));
}

Problem random_problem(Dice& dice) {
  if (dice.chance(70)) return random_model(dice, {dice.chance(50), dice.chance(30)}).problem;
  std::vector<double> demands(dice.between(2, 5));
  for (double& demand : demands) demand = dice.between(0, 40) / 4.0;
  Problem problem = lot_sizing(demands, dice.between(8, 40));
  problem.upper[0] = dice.between(0, 3);
  return problem;
}

TEST_CASE("no separated cut removes a solution", "[property]") {
  std::map<CutFamily, int> seen;
  for (int seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    Problem problem = random_problem(dice);
    problem.sense = Sense::minimize;
    problem.offset = 0;
    for (int j = 0; j < problem.column_count(); ++j) {
      problem.cost[j] = dice.between(-2, 9);
      if (problem.kind[j] != ColumnKind::integer) continue;
      problem.lower[j] = std::max(problem.lower[j], -6.0);
      problem.upper[j] = std::min(problem.upper[j], 6.0);
    }
    Lp lp(problem, {});
    if (lp.solve() != LpStatus::optimal) continue;
    for (const SeparatedCut& cut : cuts_at(problem, lp.levels())) {
      ++seen[cut.family];
      CHECK(dot(cut.row.terms, lp.levels()) < cut.row.lower);
      std::ranges::fill(problem.cost, 0);
      for (const auto& [column, value] : cut.row.terms) problem.cost[column] = value;
      const Truth least = solve_by_oracle(problem).value();
      CHECK((least.status == Status::infeasible ||
             (least.status == Status::optimal && least.objective >= cut.row.lower)));
    }
  }
  for (const CutFamily family : {CutFamily::big_m, CutFamily::rounding, CutFamily::flow_path})
    CHECK(seen[family] >= 20);
}

}  // namespace
}  // namespace bmc::test

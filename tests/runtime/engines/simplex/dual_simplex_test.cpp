#include "runtime/engines/simplex/dual_simplex.hpp"

#include <numeric>

#include "runtime/engines/coin/clp.hpp"
#include "tests/catch.hpp"
#include "tests/runtime/support/random_model.hpp"

namespace bmc::test {
namespace {

std::vector<Term> random_row(Dice& dice, int columns, int density) {
  std::vector<Term> terms;
  for (int j = 0; j < columns; ++j) {
    if (dice.chance(density)) terms.push_back({j, 1.0 * dice.one_of({-2, -1, 1, 1, 3})});
  }
  return terms;
}

/// Bounded, and with many costs at zero, so that it stalls.
Problem random_lp(Dice& dice, int density) {
  Problem problem;
  for (int columns = dice.between(20, 70); columns > 0; --columns) {
    const double cost = dice.chance(50) ? 0 : dice.between(-5, 9);
    problem.add_column(cost, 0, cost >= 0 && dice.chance(50) ? infinity : dice.between(1, 4));
  }
  for (int rows = dice.between(10, 50); rows > 0; --rows) {
    problem.add_row(random_row(dice, problem.column_count(), density), dice.between(-4, 2),
                    dice.one_of({2.0, 9.0, infinity}));
  }
  return problem;
}

double cost_of(const Problem& problem, const LpSolution& solution) {
  return std::inner_product(problem.cost.begin(), problem.cost.end(), solution.levels.begin(), 0.0);
}

void change_at_random(Dice& dice, DualSimplex& simplex, int columns, int density) {
  const double lower = dice.between(0, 1);
  simplex.set_column_bounds(dice.between(0, columns - 1), lower, lower + dice.between(0, 2));
  if (dice.chance(40)) simplex.add_row(random_row(dice, columns, density), dice.between(-2, 3), infinity);
  const int row = dice.between(0, simplex.row_count() - 1);
  if (simplex.row_is_basic(row)) simplex.remove_rows(std::vector{row});
}

TEST_CASE("our simplex agrees with Clp through a series of changes, and rarely needs it") {
  int optimal = 0;
  int infeasible = 0;
  int undecided = 0;
  for (int seed = 0; seed < 40; ++seed) {
    Dice dice(seed);
    const int density = dice.one_of({8, 25, 80});
    DualSimplex simplex(random_lp(dice, density));
    for (int change = 0; change < 15; ++change) {
      CAPTURE(seed, change);
      const Problem problem = simplex.problem();
      const LpClaim reference = solve_by_clp_dual(simplex.view(), {}, nullptr, {});
      LpSolution solution;
      const DualSimplex::Verdict verdict = simplex.solve(solution, {});
      if (verdict == DualSimplex::Verdict::optimal) {
        ++optimal;
        REQUIRE(reference.status == LpStatus::optimal);
        CHECK(cost_of(problem, solution) == Approx(cost_of(problem, reference.solution)).margin(1e-6));
        simplex.probe(dice.between(0, problem.column_count() - 1), 0, 0, 5);
      } else if (verdict == DualSimplex::Verdict::infeasible) {
        ++infeasible;
        CHECK(reference.status == LpStatus::infeasible);
      } else {
        ++undecided;
      }
      change_at_random(dice, simplex, problem.column_count(), density);
    }
  }
  CHECK(optimal > 200);
  CHECK(infeasible > 20);
  CHECK(undecided < 6);
}

TEST_CASE("a probe gives the gain of a branch") {
  // min x + 3 y with 2 x + 2 y >= 1 has x = 1/2. Forbidding x costs 1 more, and forcing it 1/2.
  Problem problem;
  problem.add_column(1, 0, 1);
  problem.add_column(3, 0, 1);
  problem.add_row(std::vector<Term>{{0, 2}, {1, 2}}, 1, infinity);
  DualSimplex simplex(problem);
  LpSolution solution;
  REQUIRE(simplex.solve(solution, {}) == DualSimplex::Verdict::optimal);
  CHECK(simplex.probe(0, 0, 0, 10) == Approx(1));
  CHECK(simplex.probe(0, 1, 1, 10) == Approx(0.5));
}

TEST_CASE("probes leave no trace") {
  for (int seed = 0; seed < 20; ++seed) {
    Dice dice(seed);
    const Problem problem = random_lp(dice, 8);
    DualSimplex simplex(problem);
    if (seed % 2 == 0) simplex.refresh();
    LpSolution solution;
    if (simplex.solve(solution, {}) != DualSimplex::Verdict::optimal) continue;
    const auto gains = [&] {
      std::vector<double> all(problem.column_count());
      for (int j = 0; j < problem.column_count(); ++j) all[j] = simplex.probe(j, 0, 0, 10);
      return all;
    };
    CHECK(gains() == gains());
  }
}

TEST_CASE("a singular basis is repaired") {
  Problem problem;
  problem.add_column(1, 0, 9);
  problem.add_column(2, 0, 9);
  problem.add_row(std::vector<Term>{{0, 1}, {1, 1}}, 3, infinity);
  problem.add_row(std::vector<Term>{{0, 2}, {1, 2}}, 4, infinity);
  DualSimplex simplex(problem);
  simplex.set_basis({{BasisStatus::basic, BasisStatus::basic}, {BasisStatus::at_lower, BasisStatus::at_lower}});
  LpSolution solution;
  REQUIRE(simplex.solve(solution, {}) == DualSimplex::Verdict::optimal);
  CHECK(solution.levels == std::vector<double>{3, 0});
}

}  // namespace
}  // namespace bmc::test

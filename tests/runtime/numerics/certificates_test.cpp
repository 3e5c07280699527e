#include "runtime/numerics/certificates.hpp"

#include "runtime/engines/precise/precise_simplex.hpp"
#include "runtime/engines/simplex/dual_simplex.hpp"
#include "tests/catch.hpp"

namespace bmc::test {
namespace {

using Terms = std::vector<Term>;

/// min cost x + 1e9 p with x + p >= side, x in [0, upper] and p in [0, most].
DualSimplex shortage(double cost, double side, double upper, double most = infinity) {
  Problem problem;
  problem.add_column(cost, 0, upper);
  problem.add_column(1e9, 0, most);
  problem.add_row(Terms{{0, 1}, {1, 1}}, side, infinity);
  return DualSimplex(problem);
}

Units units() { return {.row = {1}, .moved = {0}, .finest_cost = 1, .finest_objective = 1e-9}; }

bool passes(const DualSimplex& lp, LpSolution claim) {
  const std::optional<Optimum> optimum = check_optimum(lp.view(), units(), claim);
  return optimum && meets(*optimum, units(), Demand::solution);
}

TEST_CASE("an optimum passes only with levels that hold and duals that prove it") {
  const DualSimplex lp = shortage(2, 3, infinity);
  CHECK(passes(lp, {{3, 0}, {2}}));
  CHECK(!passes(lp, {{2.999999, 0}, {2}}));
  CHECK(!passes(lp, {{3, 1e-12}, {2}}));
  CHECK(!passes(lp, {{3, 0}, {2.000001}}));
  CHECK(!passes(shortage(-1e-9, 3, infinity), {{3, 0}, {0}}));
}

TEST_CASE("a proof of infeasibility must reach beyond rounding, and lean on no missing bound") {
  const std::vector<double> multipliers{1};
  CHECK(proves_infeasibility(shortage(1, 3, 1, 1).view(), units(), multipliers));
  CHECK(!proves_infeasibility(shortage(1, 3, 1).view(), units(), multipliers));
  CHECK(!proves_infeasibility(shortage(1, 0.1 + 0.2, 0.3, 0).view(), units(), multipliers));
}

TEST_CASE("a ray must be open, and improve") {
  const std::vector<double> ray{1, 0};
  CHECK(proves_unboundedness(shortage(-1e-9, 3, infinity).view(), ray));
  CHECK(!proves_unboundedness(shortage(-1, 3, 1e30).view(), ray));
  CHECK(!proves_unboundedness(shortage(0, 3, infinity).view(), ray));
}

TEST_CASE("the precise simplex pays no penalty for rounding in the data, and takes the flat duals") {
  const DualSimplex lp = shortage(2, 0.1 + 0.2, 0.3);
  const Basis steep{{BasisStatus::at_upper, BasisStatus::basic}, {BasisStatus::at_lower}};
  const LpClaim claim = solve_precisely(lp.view(), units(), &steep, {});
  CHECK(claim.status == LpStatus::optimal);
  CHECK(claim.solution.levels == std::vector<double>{0.3, 0});
  CHECK(claim.solution.duals == std::vector<double>{2});
}

}  // namespace
}  // namespace bmc::test

#include "runtime/engines/mip.hpp"

#include "runtime/engines/coin/cbc.hpp"
#include "runtime/engines/search/divisibility.hpp"
#include "runtime/engines/search/own_search.hpp"
#include "runtime/engines/search/propagation.hpp"
#include "runtime/engines/search/symmetry.hpp"
#include "tests/catch.hpp"
#include "tests/runtime/support/oracle.hpp"
#include "tests/runtime/support/random_model.hpp"

namespace bmc::test {
namespace {

using Terms = std::vector<Term>;

/// The largest set of nodes on a ring with no two at one of these distances.
Problem ring(int size, const std::vector<int>& distances) {
  Problem problem;
  for (int j = 0; j < size; ++j) problem.add_column(-1, 0, 1, ColumnKind::integer);
  for (const int distance : distances) {
    for (int j = 0; j < size; ++j) problem.add_row(Terms{{j, 1}, {(j + distance) % size, 1}}, -infinity, 1);
  }
  return problem;
}

TEST_CASE("twins are those that a symmetry under the bounds reaches") {
  Problem problem = ring(5, {1});
  Lp lp(problem, {});
  CHECK(twins_of(0, problem, lp) == std::vector{1, 2, 3, 4});
  lp.set_column_bounds(0, 0, 0);
  CHECK(twins_of(1, problem, lp) == std::vector{4});
  problem.cost[2] = -2;
  CHECK(twins_of(1, problem, lp).empty());
}

TEST_CASE("columns that look alike are no twins unless a symmetry joins them") {
  Problem problem = ring(6, {1});
  for (int j = 0; j < 3; ++j) problem.add_column(-1, 0, 1, ColumnKind::integer);
  for (int j = 0; j < 3; ++j) problem.add_row(Terms{{6 + j, 1}, {6 + ((j + 1) % 3), 1}}, -infinity, 1);
  CHECK(twins_of(6, problem, Lp(problem, {})) == std::vector{7, 8});
}

TEST_CASE("our search and CBC agree with the oracle on symmetric models") {
  int compared = 0;
  for (int seed = 0; seed < 30; ++seed) {
    Dice dice(seed);
    Problem problem = ring(dice.between(7, 11), {1, dice.between(2, 3), dice.between(2, 5), 3});
    if (dice.chance(50)) problem.cost[0] = -1.5;
    const std::optional<Truth> truth = solve_by_oracle(problem);
    if (!truth) continue;
    ++compared;
    OwnSearch search(problem, {}, {});
    REQUIRE(search.advance(100'000));
    CHECK(search.result().objective == Approx(truth->objective));
    CHECK(solve_mip(problem, {.effort = Effort::plain}, {}).objective == Approx(truth->objective));
    Lp lp(problem, {});
    lp.solve();
    const auto cbc = make_cbc(problem, lp.basis(), {}, Effort::full, {});
    while (!cbc->advance(100)) continue;
    CHECK(cbc->result().objective == Approx(truth->objective));
  }
  CHECK(compared > 20);
}

TEST_CASE("a paused CBC shows its incumbent and a valid bound") {
  const Problem problem = ring(150, {1, 4, 9, 16, 25});
  Lp lp(problem, {});
  lp.solve();
  const auto cbc = make_cbc(problem, lp.basis(), {}, Effort::full, {});
  while (cbc->result().levels.empty()) REQUIRE(!cbc->advance(100));
  const MipResult result = cbc->result();
  CHECK(result.status == Status::iteration_limit);
  CHECK(result.levels.size() == 150);
  CHECK(result.bound <= -60);  // Every fifth node and the second after it make a solution of 60.
}

TEST_CASE("propagation clears a chosen node's neighbours") {
  const Problem problem = ring(5, {1});
  Lp lp(problem, {});
  lp.set_column_bounds(0, 1, 1);
  std::vector<BoundChange> changes{{0, 1, infinity}};
  REQUIRE(Propagation(problem).follow(changes, lp));
  CHECK(changes.size() == 3);
  CHECK(lp.upper(1) + lp.upper(4) == 0);
  lp.set_column_bounds(1, 1, 1);
  CHECK(!Propagation(problem).follow(changes, lp));
}

TEST_CASE("the objective's step comes from integer columns, also through an equality") {
  Problem problem;
  problem.add_column(1.5, 0, 9, ColumnKind::integer);
  problem.add_column(1, 0, 9, ColumnKind::integer);
  CHECK(objective_step(problem) == 0.5);
  problem.add_column(1, 0, 9);
  CHECK(objective_step(problem) == 0);
  problem.add_row(Terms{{0, 1}, {2, -4}}, 3, 3);
  CHECK(objective_step(problem) == 0.25);
}

}  // namespace
}  // namespace bmc::test

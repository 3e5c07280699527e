// HiGHS and CBC behind the seam, on models that our own tree would not leave to them.
#include <atomic>
#include <thread>

#include "runtime/engines/coin/cbc.hpp"
#include "runtime/engines/highs/highs.hpp"
#include "runtime/engines/mip.hpp"
#include "runtime/engines/race.hpp"
#include "runtime/numerics/feasibility.hpp"
#include "runtime/numerics/points.hpp"
#include "tests/catch.hpp"
#include "tests/runtime/support/oracle.hpp"
#include "tests/runtime/support/random_model.hpp"

namespace bmc::test {
namespace {

/// Rows with even weights and an odd side, which holds about half of what the binaries could put in.
Problem knapsacks(int seed, int rows, int columns) {
  Dice dice(seed);
  Problem problem;
  problem.offset = -100;
  for (int j = 0; j < columns; ++j) problem.add_column(-dice.between(500, 999) - 0.37, 0, 1, ColumnKind::integer);
  for (int i = 0; i < rows; ++i) {
    std::vector<Term> terms(columns);
    for (int j = 0; j < columns; ++j) terms[j] = {j, 2.0 * dice.between(1, 500)};
    problem.add_row(terms, -infinity, (250.0 * columns) + 1);
  }
  return problem;
}

/// The same solutions, and too many nonzeros for a race.
Problem padded(Problem problem) {
  while (problem.rows.nonzeros() <= most_nonzeros_for_a_race) {
    std::vector<Term> terms(1000);
    for (Term& term : terms) term = {problem.add_column(1, 0, 1), 1};
    problem.add_row(terms, -infinity, 1);
  }
  return problem;
}

std::unique_ptr<MipEngine> engine_of(Solver solver, const Problem& problem) {
  if (solver == Solver::highs) return make_highs(problem, {}, Effort::full, {});
  Lp lp(problem, {});
  lp.solve();
  return make_cbc(problem, lp.basis(), {}, Effort::full, {});
}

std::vector<Solver> installed_solvers() {
  return has_highs() ? std::vector{Solver::cbc, Solver::highs} : std::vector{Solver::cbc};
}

TEST_CASE("each library finds the oracle's optimum, with or without a start") {
  for (int seed = 0; seed < 3; ++seed) {
    const Problem small = knapsacks(seed, 3, 10);
    const Truth truth = solve_by_oracle(small).value();
    const Problem problem = padded(small);
    std::vector<double> best = truth.levels;
    best.resize(problem.column_count());
    for (const Solver solver : installed_solvers()) {
      for (const std::vector<double>& start : {std::vector<double>{}, best, std::vector<double>(best.size(), 1)}) {
        const MipResult result = solve_mip(problem, {.solver = solver, .start = start}, {});
        CHECK(result.status == Status::optimal);
        CHECK(result.objective == Approx(truth.objective));
        CHECK(result.bound == Approx(truth.objective));
      }
    }
  }
}

TEST_CASE("a large model that has no optimum gets the right verdict") {
  Problem odd = padded(knapsacks(1, 2, 8));
  Problem open = odd;
  odd.row_lower[0] = odd.row_upper[0];
  open.add_column(-1, 0, infinity);
  for (const Solver solver : installed_solvers()) {
    CHECK(solve_mip(odd, {.solver = solver}, {}).status == Status::infeasible);
    CHECK(solve_mip(open, {.solver = solver}, {}).status == Status::unbounded);
  }
}

TEST_CASE("a library's turns repeat exactly") {
  const Problem problem = knapsacks(1, 10, 60);
  for (const Solver solver : installed_solvers()) {
    const auto after_turns = [&](int turns) {
      auto engine = engine_of(solver, problem);
      for (int turn = 0; turn < turns; ++turn) REQUIRE(!engine->advance(100));
      return engine;
    };
    const MipResult first = after_turns(5)->result();
    const MipResult second = after_turns(5)->result();
    CHECK(first.status == Status::iteration_limit);
    CHECK(first.levels == second.levels);
    CHECK(first.bound == second.bound);
  }
}

TEST_CASE("a solve on a second thread shares its points, and can be called off") {
  const Problem problem = padded(knapsacks(2, 30, 150));
  for (const Solver solver : installed_solvers()) {
    std::atomic<bool> is_called_off{false};
    std::vector<MipResult> heard;
    std::vector<double> point(problem.column_count());
    point[0] = 1;
    const MipOrders orders{.solver = solver,
                           .on_progress =
                               [&](const MipResult& so_far) {
                                 heard.push_back(so_far);
                                 is_called_off = heard.size() >= 2;
                               },
                           .fetch_point = [&] { return point; }};
    MipResult result;
    std::thread([&] { result = solve_mip(problem, orders, Stop().or_when(is_called_off)); }).join();
    CHECK(result.status == Status::interrupted);
    REQUIRE(heard.size() == 2);
    CHECK(heard[0].objective <= objective_at(problem, point));
    CHECK(!find_violation(problem, heard[1].levels));
    CHECK(result.objective <= heard[1].objective + 1e-6);
    CHECK(result.bound < result.objective);
  }
}

TEST_CASE("HiGHS's optimum of an LP passes the check, and its basis needs no further pivot") {
  if (!has_highs()) return;
  const Problem problem = knapsacks(3, 40, 80);
  Lp own(problem, {});
  REQUIRE(own.solve() == LpStatus::optimal);
  Lp lp(problem, {});
  REQUIRE(lp.solve_with_presolve(solve_by_highs) == LpStatus::optimal);
  CHECK(lp.bound() == Approx(own.bound()));
  lp.solve();
  CHECK(lp.pivots() == 0);
}

}  // namespace
}  // namespace bmc::test

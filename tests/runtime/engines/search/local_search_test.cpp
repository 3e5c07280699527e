#include "runtime/engines/search/local_search.hpp"

#include "runtime/engines/mip.hpp"
#include "runtime/numerics/feasibility.hpp"
#include "runtime/numerics/points.hpp"
#include "tests/catch.hpp"
#include "tests/runtime/support/random_model.hpp"

namespace bmc::test {
namespace {

/// Each item goes into one bin, where it has a size of its own, and the bins are to be as full as can be. A hidden
/// packing fills them all to the brim, so the optimum is minus their total room.
Problem packing(Dice& dice, int items, int bins) {
  Problem problem;
  std::vector<std::vector<Term>> loads(bins);
  std::vector<double> room(bins);
  for (int item = 0; item < items; ++item) {
    std::vector<Term> places;
    for (int bin = 0; bin < bins; ++bin) {
      const double size = dice.between(1, 25);
      places.push_back({problem.add_column(-size, 0, 1, ColumnKind::integer), 1});
      loads[bin].push_back({places.back().index, size});
      if (bin == item % bins) room[bin] += size;
    }
    problem.add_row(places, 1, 1);
  }
  for (int bin = 0; bin < bins; ++bin) problem.add_row(loads[bin], -infinity, room[bin]);
  return problem;
}

double optimum_of_packing(const Problem& problem, int items) {
  double room = 0;
  for (int row = items; row < problem.row_count(); ++row) room += problem.row_upper[row];
  return -room;
}

TEST_CASE("local search fills bins to the brim, from a start that packs nothing") {
  for (int seed = 0; seed < 10; ++seed) {
    Dice dice(seed);
    const Problem problem = packing(dice, 24, 3);
    const double optimum = optimum_of_packing(problem, 24);
    const std::vector<double> start(problem.column_count());
    const std::vector<double> found = LocalSearch(problem).improve(start, {infinity, optimum, 20'000'000}).value();
    CHECK(!find_violation(problem, found));
    CHECK(objective_at(problem, found) == optimum);
    CHECK(!LocalSearch(problem).improve(found, {optimum - 1, -infinity, 10'000}));
  }
}

TEST_CASE("a brief search brackets the optimum, and an exact one finds it") {
  int open = 0;
  for (int seed = 0; seed < 10; ++seed) {
    Dice dice(seed);
    const Problem problem = packing(dice, 24, 4);
    const double optimum = optimum_of_packing(problem, 24);
    const MipResult brief = solve_briefly(Solver::automatic, problem, {});
    CHECK(!find_violation(problem, brief.levels));
    CHECK(brief.bound <= optimum + 1e-9);
    open += brief.objective > optimum ? 1 : 0;
    CHECK(solve_exactly(Solver::automatic, problem, {}).objective == optimum);
  }
  CHECK(open > 0);
}

TEST_CASE("local search leaves mixed models and SOS sets alone") {
  Dice dice(1);
  Problem problem = packing(dice, 4, 2);
  CHECK(LocalSearch::suits(problem));
  problem.sos.push_back({1, {0, 2}});
  CHECK(!LocalSearch::suits(problem));
  problem.sos.clear();
  problem.add_column(1, 0, 1);
  CHECK(!LocalSearch::suits(problem));
}

}  // namespace
}  // namespace bmc::test

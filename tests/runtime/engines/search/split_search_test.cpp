#include "runtime/engines/search/split_search.hpp"

#include <array>

#include "runtime/numerics/feasibility.hpp"
#include "runtime/numerics/points.hpp"
#include "tests/catch.hpp"

namespace bmc::test {
namespace {

TEST_CASE("a search over many small parts finds the best capacity") {
  // Capacity costs 10.5. Job k needs k/40 of it, or else costs 1 if k is at most 20, and 0.125 beyond.
  Problem problem;
  problem.add_column(10.5, 0, 1);
  std::vector<double> point{1};
  for (int k = 1; k <= 40; ++k) {
    const int refused = problem.add_column(k <= 20 ? 1 : 0.125, 0, 1, ColumnKind::integer);
    problem.add_row(std::array{Term{0, 1}, Term{refused, k / 40.0}}, k / 40.0, infinity);
    point.push_back(0);
  }
  std::vector<bool> is_linking(41);
  is_linking[0] = true;
  const Stop stop;
  SplitSearch search(problem, is_linking, stop);
  REQUIRE(search.is_promising());
  point = search.improve(point);
  CHECK_FALSE(find_violation(problem, point));
  CHECK(point[0] == Approx(0.5));
  CHECK(objective_at(problem, point) == Approx(5.25 + 2.5));
}

}  // namespace
}  // namespace bmc::test

#include "runtime/engines/search/crew.hpp"

#include "runtime/numerics/feasibility.hpp"
#include "tests/catch.hpp"
#include "tests/runtime/support/random_model.hpp"

namespace bmc::test {
namespace {

/// Three knapsacks over the same items, with a continuous overload.
Problem knapsacks(Dice& dice) {
  constexpr int items = 22;
  Problem problem;
  for (int j = 0; j < items; ++j) problem.add_column(-dice.between(30, 60), 0, dice.between(1, 2), ColumnKind::integer);
  for (int row = 0; row < 3; ++row) {
    std::vector<Term> terms(items);
    for (int j = 0; j < items; ++j) terms[j] = {j, 1.0 * dice.between(20, 50)};
    terms.push_back({problem.add_column(2.5, 0, infinity), -1});
    problem.add_row(terms, -infinity, 400);
  }
  return problem;
}

MipResult search(const Problem& problem, TreeSkills skills, int threads) {
  Relaxation relaxation(problem, {});
  Tree tree(relaxation, {}, skills);
  for (Crew crew(tree, threads, 0); !crew.advance();) REQUIRE(tree.bound() <= tree.upper());
  return tree.result();
}

TEST_CASE("threads, restarts and neighbourhoods leave the optimum as it is, and a run repeatable", "[property]") {
  int changed_by_threads = 0;
  int changed_by_restarts = 0;
  for (int seed = 0; seed < 25; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Problem problem = knapsacks(dice);
    const MipResult plain = search(problem, {}, 1);
    const TreeSkills all{true, true, true, true};
    const MipResult alone = search(problem, all, 1);
    const MipResult shared = search(problem, all, 3);
    for (const MipResult* result : {&alone, &shared}) {
      CHECK(result->objective == Approx(plain.objective));
      CHECK(result->bound == Approx(plain.objective));
      CHECK(!find_violation(problem, result->levels));
    }
    CHECK(search(problem, all, 3).nodes == shared.nodes);
    changed_by_threads += shared.nodes != alone.nodes ? 1 : 0;
    changed_by_restarts += search(problem, {true, true, true, false}, 1).nodes != alone.nodes ? 1 : 0;
  }
  CHECK(changed_by_threads > 10);
  CHECK(changed_by_restarts > 5);
}

TEST_CASE("a neighbourhood gives an incumbent before the tree's first leaf") {
  Dice dice(1);
  const Problem problem = knapsacks(dice);
  for (const bool looks_aside : {false, true}) {
    Relaxation relaxation(problem, {});
    Tree tree(relaxation, {}, {.neighbourhoods = looks_aside});
    tree.search(1);
    CHECK(std::isfinite(tree.upper()) == looks_aside);
  }
}

}  // namespace
}  // namespace bmc::test

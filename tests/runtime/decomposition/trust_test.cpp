// The checks that stand between a solver's slip and a wrong answer.
#include "runtime/decomposition/modes/classic.hpp"
#include "tests/catch.hpp"
#include "tests/runtime/support/program.hpp"

namespace bmc::test {
namespace {

/// min y + 2 x with x + 3 y >= 5, x >= 0 and y binary.
Decomposition small_model() {
  Problem problem;
  problem.add_column(1, 0, 1, ColumnKind::integer);
  problem.add_column(2, 0, infinity);
  problem.add_row(std::vector<Term>{{0, 3}, {1, 1}}, 5, infinity);
  return decompose(problem, partition(problem, {}));
}

TEST_CASE("an optimality cut must be dual feasible and reproduce the value") {
  const Decomposition parts = small_model();
  const std::vector<double> point{0};
  const auto fit = [&](double multiplier, double value) {
    BlockAnswer answer{.value = value, .multipliers = {multiplier}};
    return derive_optimality_cut(parts.blocks[0], {&parts.master, point}, answer);
  };
  CHECK(fit(2, 10) == Fit::tight);
  CHECK(fit(1, 10) == Fit::loose);
  CHECK(fit(3, 15) == Fit::invalid);
}

TEST_CASE("multipliers that lean on a missing bound prove no infeasibility") {
  const Decomposition parts = small_model();
  const std::vector<double> point{0};
  BlockAnswer answer{.multipliers = {1}};
  CHECK(derive_feasibility_cut(parts.blocks[0], {&parts.master, point}, answer) == Violation::invalid);
}

/// Proposes y = 0 with a fixed bound, whatever cuts it is given.
class DeafMaster : public Master {
 public:
  explicit DeafMaster(double bound) : bound_(bound) {}
  [[nodiscard]] bool is_violated(const Cut& /*cut*/, const Proposal& /*proposal*/) const override { return true; }
  void add(const Cut& /*cut*/) override {}
  Proposal solve(Gap /*gap*/) override { return {.levels = {0}, .estimates = {0}, .bound = bound_}; }

 private:
  double bound_;
};

TEST_CASE("a stalled loop, or a bound beyond the incumbent, is numerical trouble and no optimum") {
  Decomposition parts = small_model();
  const Settings settings;
  const Stop stop;
  Observer observer;
  Run run(parts, settings, stop, observer, {});
  DeafMaster stuck(0);
  CHECK_THROWS_WITH(classic(run, stuck, {}),
                    "the loop has stalled: the gap is open, and no new cut changes the master's proposal");
  DeafMaster wrong(11);
  CHECK_THROWS_WITH(classic(run, wrong, {}), "the master's bound has passed the cost of a known solution");
}

}  // namespace
}  // namespace bmc::test

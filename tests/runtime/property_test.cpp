// Random models under random options, against the oracle.
#include "runtime/driver/options.hpp"
#include "runtime/driver/solve.hpp"
#include "tests/catch.hpp"
#include "tests/runtime/support/audit.hpp"
#include "tests/runtime/support/draws.hpp"

#include <map>

namespace bmc::test {
namespace {

TEST_CASE("every mode agrees with the oracle on random models", "[property]") {
  std::map<Status, int> seen;
  const std::vector<int> pinned{
      5002,                        // A rounded point breaks a master row.
      6131,                        // An enumerated master must not take f'y alone for a bound.
      22021,                       // The noise in a cut's constant could forbid a point of zeros.
      40960,                       // A fixed integer column strays, and no branch can mend that.
      45448,                       // A block is feasible only with a level just past its bound.
      54958, 55857, 59494, 68823,  // After Gomory cuts, a classic master's point breaks a cut when it is rounded.
  };
  const std::vector<int> seeds = seeds_to_draw(pinned, 1000);
  for (const int seed : seeds) {
    Dice dice(seed);
    const std::vector<OptionSetting> options = random_options(dice);
    const bool integer_blocks = !apply_options(options).feasibility_only && dice.chance(20);
    SolveRequest request = random_model(dice, {integer_blocks || options.front().value == "enumerate", integer_blocks});
    const std::optional<Truth> truth = solve_by_oracle(request.problem);
    if (!truth) continue;
    ++seen[truth->status];
    if (dice.chance(30)) scale_rows_badly(dice, request.problem);
    request.options = {{"gap", "1e-7"}, {"time-limit", "20"}, solver_of_draw(seed)};

    for (const std::vector<OptionSetting>& flags : {options, std::vector<OptionSetting>{{"mode", "direct"}}}) {
      Audit audit(*truth);
      solve(request, {.flags = flags}, audit);
      audit.expect_no_remedy();
      INFO("draw " << seed << ": " << audit.faults() << (audit.faults().empty() ? "" : describe(request, flags)));
      CHECK(audit.faults().empty());
    }
  }
  for (const Status status : {Status::optimal, Status::infeasible, Status::unbounded})
    CHECK(seen[status] >= std::ssize(seeds) / 20);
}

}  // namespace
}  // namespace bmc::test

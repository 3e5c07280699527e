// Random scenario trees, with risk and infeasible branches, against the oracle on their deterministic equivalents.
#include <fmt/format.h>

#include <map>

#include "runtime/reports/wording.hpp"
#include "tests/catch.hpp"
#include "tests/runtime/support/draws.hpp"
#include "tests/runtime/support/oracle.hpp"
#include "tests/runtime/support/program.hpp"
#include "tests/runtime/support/random_tree.hpp"

namespace bmc::test {
namespace {

/// Returns whether the mode had to be helped.
bool check_mode(const RandomTree& tree, const Truth& truth, const std::vector<OptionSetting>& flags) {
  const Trace run = trace(tree.model, flags);
  const Result& result = run.result;
  const bool is_sampled = flags.front().value == "sddp";
  INFO(flags.front().value << ", cuts " << flags[1].value << ": " << run.notes << result.reason);
  const Status wanted =
      truth.status == Status::optimal && is_sampled && result.remedies.empty() ? Status::converged : truth.status;
  CHECK(to_string(result.status) == to_string(wanted));
  if (truth.status == Status::optimal) {
    const double room = 2e-6 * std::max(1.0, std::abs(truth.objective));
    CHECK(result.objective == Approx(truth.objective).epsilon(0).margin(room));
    for (const Cycle& cycle : run.cycles)
      CHECK((cycle.lower <= truth.objective + room && cycle.upper >= truth.objective - room));
  } else {
    CHECK_FALSE(result.reason.empty());
  }
  return !result.remedies.empty();
}

void check_written(const RandomTree& tree, const Truth& truth) {
  if (!contains(tree.model, "cvar_weight = 0,")) return;
  const Scratch scratch;
  write_text("m.bmod", tree.model);
  REQUIRE(run_bmc({"m.bmod", "--write", "m.cor"}).code == 0);
  const Output output = run_bmc({"m.cor", "--quiet"});
  INFO(read_text("m.cor") << read_text("m.tim") << read_text("m.sto") << output.errors);
  REQUIRE(output.out.starts_with(to_string(truth.status)));
  if (truth.status == Status::optimal) CHECK(std::stod(output.out.substr(8)) == Approx(truth.objective).margin(1e-6));
}

TEST_CASE("every mode agrees with the deterministic equivalent of a random tree", "[property][trees]") {
  const std::vector<int> seeds =
      seeds_to_draw({12, 285}, 400);  // Negated costs in SMPS; a path of probability 0 is infeasible.
  std::map<Status, int> truths;
  int remedied = 0;
  for (const int seed : seeds) {
    Dice dice(seed);
    const RandomTree tree = random_tree(dice);
    const std::optional<Truth> truth = solve_by_oracle(tree.equivalent);
    if (!truth) continue;
    ++truths[truth->status];
    INFO("draw " << seed << ":\n" << tree.model);
    std::vector<std::string> modes{"auto", "direct"};
    if (!tree.has_later_integers) modes.insert(modes.end(), {"nested", "sddp"});
    if (!tree.has_later_integers && tree.stages == 1) modes.insert(modes.end(), {"classic", "single-tree"});
    for (const std::string& mode : modes) {
      remedied += check_mode(tree, *truth,
                             {{"mode", mode},
                              {"cuts", dice.one_of({"single", "multi", "2"})},
                              {"gap", "1e-7"},
                              {"time-limit", "20"},
                              {"infeasibility", dice.one_of({"max", "sum", "ray"})},
                              {"variable-bounds", dice.one_of({"on", "off"})}})
                      ? 1
                      : 0;
    }
    check_written(tree, *truth);
  }
  CHECK(remedied <= std::ssize(seeds) / 100);
  for (const Status status : {Status::optimal, Status::infeasible, Status::unbounded})
    CHECK(truths[status] >= std::ssize(seeds) / 40);
}

}  // namespace
}  // namespace bmc::test

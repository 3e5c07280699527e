#include "runtime/decomposition/techniques/sampled_start.hpp"

#include "tests/catch.hpp"
#include "tests/runtime/support/program.hpp"

namespace bmc::test {
namespace {

/// Demands are spread over 0 to 100, and a quarter of them are worth leaving unmet.
std::string newsvendor(int scenarios, const std::string& more = "") {
  return "set s /1*" + std::to_string(scenarios) + R"(/; parameter d(s); d(s) = 100*mod(0.618034*ord(s), 1);
    master positive variable y; sub positive variable short(s); variable z; equations total, need(s);
    total.. z =e= y + 4*sum(s, short(s))/card(s); need(s).. y + short(s) =g= d(s);)" +
         more + "model m /all/; solve m minimizing z using lp;";
}

std::optional<Proposal> start_of(Decomposition parts) {
  const Stop stop;
  const Settings settings{.stabilize = Stabilize::level};
  Observer silent;
  return sampled_start(Run(parts, settings, stop, silent, {}));
}

TEST_CASE("a sample of many scenarios gives a start near the optimum") {
  CHECK(start_of(trace(newsvendor(1600)).parts).value().levels.at(0) == Approx(75).margin(12));
  CHECK(!start_of(trace(newsvendor(100)).parts));
}

TEST_CASE("a scenario that the sample misses still decides the optimum") {
  for (const char* rare : {"", "d('7') = 900; short.up('7') = 1;", "d('7') = 900; short.up('7') = 1; y.up = 500;"}) {
    const Result sampled = trace(newsvendor(600, rare)).result;
    const Result whole = trace(newsvendor(600, rare), {{"mode", "direct"}}).result;
    CHECK(sampled.status == whole.status);
    if (whole.status == Status::optimal) CHECK(sampled.objective == Approx(whole.objective));
  }
}

}  // namespace
}  // namespace bmc::test

#include "runtime/machine/watchdog.hpp"

#include "tests/catch.hpp"

namespace bmc::test {
namespace {

TEST_CASE("the watchdog waits for Ctrl-C and for the shield, and acts once") {
  std::atomic<bool> interrupt{false};
  std::atomic<int> ends{0};
  const auto let_it_tick = [] {
    std::atomic<int> ticks{0};
    const Ticker ticker([&] {
      ++ticks;
      ticks.notify_one();
    });
    for (int seen = 0; seen < 3; seen = ticks) ticks.wait(seen);
  };
  Watchdog watchdog;
  watchdog.watch(interrupt, [&] {
    ++ends;
    ends.notify_one();
  });
  let_it_tick();
  {
    const auto shield = watchdog.shield();
    interrupt = true;
    let_it_tick();
    CHECK(ends == 0);
  }
  ends.wait(0);
  let_it_tick();
  CHECK(ends == 1);
}

}  // namespace
}  // namespace bmc::test

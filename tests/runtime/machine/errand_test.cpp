#include "runtime/machine/errand.hpp"

#include <future>

#include "tests/catch.hpp"

namespace bmc::test {
namespace {

TEST_CASE("an errand runs only in its turns, and hands on what it throws") {
  int steps = 0;
  Errand errand([&](Errand::Turn turn) {
    for (; steps < 2; turn.pause()) ++steps;
    throw std::domain_error("done");
  });
  CHECK(!errand.resume({}));
  CHECK(steps == 1);
  CHECK(!errand.resume({}));
  CHECK(steps == 2);
  CHECK_THROWS_AS(errand.resume({}), std::domain_error);
}

TEST_CASE("an errand that heeds no stop is left behind") {
  std::atomic<bool> interrupt{false};
  std::promise<void> release;
  {
    Errand errand([&interrupt, released = release.get_future().share()](const Errand::Turn& /*turn*/) {
      interrupt = true;
      released.wait();
    });
    CHECK_THROWS_AS(errand.resume(Stop(infinity, &interrupt)), Stopped);
  }
  release.set_value();
}

}  // namespace
}  // namespace bmc::test

// Measures enumeration's sweep on one thread.
//
//   sweep_bench           its bytes a second, beside those of a plain in-place loop over as many values
//   sweep_bench billion   the same for a master of over a billion points, and the peak memory
#include <fmt/format.h>
#include <sys/resource.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <string_view>

#include "runtime/decomposition/enumerate/summed_values.hpp"
#include "runtime/machine/memory.hpp"
#include "tests/runtime/support/cardinality.hpp"

namespace bmc {
namespace {

constexpr int repeats = 5;

template <class Pass>
double best_seconds(Pass pass) {
  double best = infinity;
  for (int repeat = 0; repeat < repeats; ++repeat) {
    const Stopwatch watch;
    pass(repeat);
    best = std::min(best, watch.seconds());
  }
  return best;
}

/// With no cutoff, so that no point is skipped.
double sweep_seconds(const Diagram& diagram, int binaries) {
  const Stop stop;
  Threads threads(1);
  SummedValues values(Listing(diagram, Halving(diagram).layer, stop), threads, stop);
  Affine cut{.slope = std::vector<double>(binaries)};
  return best_seconds([&](int repeat) {
    for (int bit = 0; bit < binaries; ++bit) cut.slope[bit] = std::sin(bit * (repeat + 1));
    values.sweep(Update::raise, cut, infinity);
  });
}

double plain_seconds(std::size_t count) {
  const auto memory = allocate_values(count);
  const std::span<double> values(memory.get(), count);
  std::ranges::fill(values, 0);
  const double seconds = best_seconds([&](int repeat) {
    for (double& value : values) value += repeat;
  });
  // Reading the result keeps the compiler from dropping the loop.
  return std::reduce(values.begin(), values.end()) > 0 ? seconds : infinity;
}

void measure(int chosen, int binaries) {
  const Problem master = test::choose_at_most(chosen, binaries);
  const Diagram diagram = *Diagram::build(master, Bits(master), Diagram::full_effort, {});
  const double gigabytes = diagram.points() * sizeof(double) / 1e9;
  fmt::print("points       {:.0f} (at most {} of {})\n", diagram.points(), chosen, binaries);
  const double sweep = gigabytes / sweep_seconds(diagram, binaries);
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  const double plain = gigabytes / plain_seconds(static_cast<std::size_t>(diagram.points()));
  fmt::print("sweep        {:.2f} GB/s\nplain loop   {:.2f} GB/s\nratio        {:.0f}%\npeak memory  {:.2f} GB\n",
             sweep, plain, 100 * sweep / plain, static_cast<double>(usage.ru_maxrss) * 1024 / 1e9);
}

}  // namespace
}  // namespace bmc

int main(int count, char** arguments) {
  const bool is_billion = count == 2 && std::string_view(arguments[1]) == "billion";
  if (count > 1 && !is_billion) {
    std::fputs("usage: sweep_bench [billion]\n", stderr);
    return 2;
  }
  bmc::measure(is_billion ? 10 : 8, 40);
}

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <iostream>
#include <string>
#include <vector>

#include "runtime/decomposition/cluster/cluster.hpp"
#include "runtime/decomposition/cluster/launch.hpp"
#include "runtime/decomposition/cluster/worker.hpp"
#include "runtime/frontends/cli/program.hpp"
#include "runtime/machine/threads.hpp"

namespace {

std::atomic<bool> interrupted{false};
std::atomic<std::int64_t> interrupted_at{0};  ///< In milliseconds.

/// The first Ctrl-C asks for an orderly end; a second one ends the process at once. `timeout` signals a process and
/// then its group, so two that come quicker than any hand count as one.
void on_interrupt(int /*signal*/) {
  constexpr std::int64_t echo = 50;
  timespec time{};
  clock_gettime(CLOCK_MONOTONIC, &time);
  const std::int64_t now = (std::int64_t{time.tv_sec} * 1000) + (time.tv_nsec / 1'000'000);
  std::int64_t first = 0;
  if (interrupted_at.compare_exchange_strong(first, now)) {
    interrupted = true;
  } else if (now - first > echo) {
    std::signal(SIGINT, SIG_DFL);
    std::raise(SIGINT);
  }
}

bmc::Screen screen_of(int descriptor) {
  return bmc::screen_for(isatty(descriptor) != 0 && !bmc::is_launched(), std::getenv("TERM"), std::getenv("NO_COLOR"));
}

int run(const std::vector<std::string>& arguments) {
  std::unique_ptr<bmc::Transport> job;
  try {
    job = bmc::join_job();
  } catch (const std::runtime_error& error) {
    if (bmc::is_first_of_job()) std::cerr << "bmc: error: " << error.what() << '\n';
    return static_cast<int>(bmc::ExitCode::usage_error);
  }
  const bool has_threads = !job || job->allows_threads();
  if (!has_threads) bmc::forgo_threads();
  if (job && job->rank() > 0) {
    bmc::serve(*job, interrupted);
    return 0;
  }
  const auto cluster = job && job->size() > 1 ? std::make_unique<bmc::Cluster>(*job) : nullptr;
  bmc::Screens screens;
  bmc::Exit exit;
  if (has_threads) {
    screens = {screen_of(STDOUT_FILENO), screen_of(STDERR_FILENO)};
    exit = [&](bmc::ExitCode code) {
      if (cluster) job->abort(static_cast<int>(code));
      std::_Exit(static_cast<int>(code));
    };
  } else {
    std::cerr << "bmc: note: this MPI library allows no threads, so each rank uses one core\n";
  }
  return static_cast<int>(bmc::run_program(arguments, std::cout, std::cerr, interrupted, screens, cluster.get(), exit));
}

}  // namespace

int main(int count, char** words) {
  std::signal(SIGINT, on_interrupt);
  try {
    return run({words + 1, words + count});
  } catch (const std::exception& error) {
    std::fprintf(stderr, "bmc: internal error: %s\n", error.what());
    return static_cast<int>(bmc::ExitCode::numerical_failure);
  }
}

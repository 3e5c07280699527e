#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <string>
#include <vector>

#include "runtime/decomposition/cluster/cluster.hpp"
#include "runtime/decomposition/cluster/launch.hpp"
#include "runtime/decomposition/cluster/worker.hpp"
#include "runtime/frontends/cli/program.hpp"

namespace {

std::atomic<bool> interrupted{false};

/// The first Ctrl-C asks for an orderly end; a second one ends the process at once.
void on_interrupt(int /*signal*/) {
  interrupted = true;
  std::signal(SIGINT, SIG_DFL);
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
  if (job && job->rank() > 0) {
    bmc::serve(*job, interrupted);
    return 0;
  }
  const auto cluster = job && job->size() > 1 ? std::make_unique<bmc::Cluster>(*job) : nullptr;
  const bmc::Screens screens{screen_of(STDOUT_FILENO), screen_of(STDERR_FILENO)};
  return static_cast<int>(bmc::run_program(arguments, std::cout, std::cerr, interrupted, screens, cluster.get()));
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

// The `bmc` program, apart from its process: arguments in, text and an exit code out.
#pragma once

#include <atomic>
#include <functional>
#include <ostream>
#include <span>
#include <string>

#include "runtime/frontends/cli/command_line.hpp"
#include "runtime/frontends/cli/panes.hpp"

namespace bmc {

class Cluster;

struct Screens {
  Screen out = Screen::none;
  Screen errors = Screen::none;
  const Panes* panes = nullptr;
};

/// Ends the process at once, from any thread.
using Exit = std::function<void(ExitCode)>;

/// `interrupt` is set from outside on Ctrl-C. Work that does not look at it runs to its end, unless there is an `exit`.
ExitCode run_program(std::span<const std::string> arguments, std::ostream& out, std::ostream& errors,
                     const std::atomic<bool>& interrupt, Screens screens = {}, Cluster* cluster = nullptr,
                     const Exit& exit = {});

}  // namespace bmc

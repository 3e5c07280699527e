// The `bmc` program, apart from its process: arguments in, text and an exit code out.
#pragma once

#include <atomic>
#include <ostream>
#include <span>
#include <string>

#include "runtime/frontends/cli/command_line.hpp"

namespace bmc {

class Cluster;

struct Screens {
  Screen out = Screen::none;
  Screen errors = Screen::none;
};

/// `interrupt` is set from outside on Ctrl-C.
ExitCode run_program(std::span<const std::string> arguments, std::ostream& out, std::ostream& errors,
                     const std::atomic<bool>& interrupt, Screens screens = {}, Cluster* cluster = nullptr);

}  // namespace bmc

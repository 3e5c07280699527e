// Runs a model that comes as matrices: MPS, LP or SMPS.
#pragma once

#include <functional>

#include "runtime/driver/two_stage.hpp"
#include "runtime/frontends/cli/command_line.hpp"

namespace bmc {

/// The two ways in which the caller solves, and reports.
struct Solvers {
  std::function<void(const SolveRequest&)> whole;
  std::function<void(const std::string& name, TwoStage)> by_scenario;
};

/// Adds to the notes of `command.orders` what the reader of the result must know. Throws InputError.
void run_matrix_input(Command& command, const Solvers& solvers);

}  // namespace bmc

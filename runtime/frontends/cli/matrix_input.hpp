// Runs a model that comes as matrices: MPS, LP or SMPS.
#pragma once

#include <functional>

#include "runtime/frontends/cli/command_line.hpp"

namespace bmc {

/// Adds to the notes of `command.orders` what the reader of the result must know. Throws InputError.
void run_matrix_input(Command& command, const std::function<void(const SolveRequest&)>& solve);

}  // namespace bmc

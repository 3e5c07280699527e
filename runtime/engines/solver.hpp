// The libraries that bmc can hand a problem to.
#pragma once

#include <cstdint>
#include <string>

namespace bmc {

/// `automatic` is HiGHS where it is installed and suits the problem, and otherwise CBC.
enum class Solver : std::uint8_t { automatic, cbc, highs };

/// Throws ModelError unless the solver is installed.
void check_installed(Solver solver);

/// A line for each library, with its version or why it is missing.
std::string describe_solvers();

}  // namespace bmc

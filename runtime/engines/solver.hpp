// The libraries that bmc can hand a problem to.
#pragma once

#include <cstdint>

namespace bmc {

/// `automatic` is HiGHS where it is installed and suits the problem, and otherwise CBC.
enum class Solver : std::uint8_t { automatic, cbc, highs };

}  // namespace bmc

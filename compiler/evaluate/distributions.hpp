// The part of GAMS's library `stodclib` that bmc has: densities, distributions and quantiles.
#pragma once

#include "compiler/evaluate/functions.hpp"

namespace bmc::compiler {

/// Null if there is none.
const Function* find_distribution_function(std::string_view lower_case_name);

}  // namespace bmc::compiler

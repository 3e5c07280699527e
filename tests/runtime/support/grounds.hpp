// Checks what a result says of itself against the model as written.
#pragma once

#include <string>

#include "runtime/driver/reporter.hpp"

namespace bmc::test {

/// Empty if the conflict is infeasible and as minimal as it claims, or if the ray improves without end. The problem has
/// the default names. A conflict is minimal only to within rounding, so that is left out unless its rows are exact.
std::string faults_of_grounds(const Problem& written, const Result& result);

/// Each marginal times the distance to the bound that it presses against, beyond rounding, added up.
double duality_gap(const Problem& written, const Solution& solution);

}  // namespace bmc::test

// Says in the model's names why it has no optimum.
#pragma once

#include <span>

#include "runtime/driver/reporter.hpp"
#include "runtime/engines/conflict.hpp"

namespace bmc {

void explain_conflict(const Problem& problem, const Conflict& conflict, Grounds& grounds);

/// `ray` has a value for each of the first columns.
void explain_ray(const Problem& problem, std::span<const double> ray, Grounds& grounds);

}  // namespace bmc

// From the core's outcome to a checked result for the model as written.
#pragma once

#include "compiler/partition/objective.hpp"
#include "runtime/decomposition/benders.hpp"
#include "runtime/driver/reporter.hpp"

namespace bmc {

/// Where the outcome has a solution but no duals: solves the LP with the integers fixed, unless a limit is reached.
void find_duals(const Problem& core, Outcome& outcome, const Stop& stop);

/// A solution that violates the written rows, bounds or integrality is dropped, and the status says so.
Result as_written(const Problem& written, const ObjectiveSubstitution& reduced, Outcome outcome);

/// Two results disagree if they contradict each other: by their verdicts, or by a solution beyond the other's bound.
Verification compare(const Result& decomposed, const Result& whole, Sense sense);

}  // namespace bmc

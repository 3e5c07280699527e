// The last step of a solve: from the core's verdict to a result for the model as written.
#pragma once

#include "compiler/partition/objective.hpp"
#include "runtime/driver/verdict.hpp"

namespace bmc {

/// A solution that violates the written rows, bounds or integrality is dropped, and the status says so.
Result restate(const Problem& written, const ObjectiveSubstitution& reduced, Verdict outcome);

void add_row_levels(const Problem& problem, Solution& solution);

/// Gives a solution with its column levels the rest. `duals` are those of the core's rows, or empty.
void complete(Solution& solution, const Problem& written, const ObjectiveSubstitution& reduced,
              std::vector<double> duals);

/// Two results disagree if they contradict each other: by their verdicts, or by a solution beyond the other's bound.
Verification compare(const Result& decomposed, const Result& whole, Sense sense);

}  // namespace bmc

// Whether a point satisfies a Problem, judged from the matrix alone.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "compiler/matrix/problem.hpp"

namespace bmc {

double objective_at(const Problem& problem, std::span<const double> levels);

/// By how much the row misses its bounds, relative to its terms. A discrete column is exact, so its coefficient counts
/// only where the column is nonzero: a big M hides nothing.
double row_violation(std::span<const Term> terms, double lower, double upper, std::span<const double> levels,
                     std::span<const ColumnKind> kinds);

/// The first row that is violated by more than `limit`.
std::optional<int> violated_row(const Problem& problem, std::span<const double> levels, double limit);

/// The first and last members of the set that are not zero, as positions in it; first > last if there are none.
std::pair<int, int> sos_support(const SosSet& set, std::span<const double> levels);

/// The first bound, integrality, SOS set or row that the point violates, in words.
std::optional<std::string> find_violation(const Problem& problem, std::span<const double> levels);

/// Rounds the integer columns and moves every column within its bounds.
std::vector<double> rounded(const Problem& problem, std::span<const double> levels);

bool has_discrete_part(const Problem& problem);

}  // namespace bmc

// What a Problem makes of a level for each of its columns.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "compiler/matrix/problem.hpp"

namespace bmc {

double objective_at(const Problem& problem, std::span<const double> levels);

/// The magnitudes of the objective's terms, added up.
double objective_size(const Problem& problem, std::span<const double> levels);

/// Rounds the integer columns and moves every column within its bounds.
std::vector<double> rounded(const Problem& problem, std::span<const double> levels);

/// Rounds only the integer columns that pass for whole.
std::vector<double> rounded_where_near(const Problem& problem, std::span<const double> levels);

/// The first and last members of the set that are not zero, as positions in it; first > last if there are none.
std::pair<int, int> sos_support(const SosSet& set, std::span<const double> levels);

/// The integer columns, and the SOS members outside their set's support, are fixed at their levels.
void fix_discrete_part(Problem& problem, std::span<const double> levels);

}  // namespace bmc

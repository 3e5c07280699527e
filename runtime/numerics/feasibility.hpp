// Whether a point satisfies a Problem, judged from the matrix as it is given.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "compiler/matrix/problem.hpp"
#include "runtime/numerics/sum.hpp"

namespace bmc {

/// The least amount that means something in a row: 1, or its smallest coefficient if that is less.
double row_unit(std::span<const Term> terms);

/// `moved` are further terms of the row, over columns of another problem.
bool row_holds(std::span<const Term> terms, double lower, double upper, std::span<const double> levels,
               Allowance allowance, Sum moved = {});

/// The first row that does not hold.
std::optional<int> violated_row(const Problem& problem, std::span<const double> levels, Allowance allowance);

/// The least step of a column that could show in the objective.
double telling_step(double objective, std::span<const double> costs, std::span<const double> levels);

/// Whether a continuous column would have to take such a step to meet the row, be the miss within the rounding of its
/// terms.
bool leans_on_rounding(std::span<const Term> terms, double lower, double upper, std::span<const double> levels,
                       std::span<const ColumnKind> kinds, double step);
bool leans_on_rounding(const Problem& problem, std::span<const double> levels, double objective);

/// The first bound, integrality, SOS set or row that the point violates, in words.
std::optional<std::string> find_violation(const Problem& problem, std::span<const double> levels,
                                          Allowance allowance = tolerance.accepted);

}  // namespace bmc

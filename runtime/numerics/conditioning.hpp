// How far a problem's numbers lie apart: whether a library with fixed tolerances can be believed on it, and what to
// tell a user whose model has defeated every remedy.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "compiler/matrix/problem.hpp"

namespace bmc {

enum class Conditioning : std::uint8_t {
  ordinary,
  big_m,     ///< An integer column that passes for whole can still move a row by a telling amount.
  delicate,  ///< Some cost, coefficient or side is no larger than a tolerance on another.
};

Conditioning conditioning_of(const Problem& problem);

/// For each column, a bound that is far from zero and from which its range leads on or ends soon; otherwise 0.
std::vector<double> far_origin(const Problem& problem);

/// The problem in `x - origin`, without names.
Problem seen_from(std::span<const double> origin, Problem problem);

/// A bound or side from here on stands in for none. An optimum on it would have no digits left for its cost.
inline constexpr double safeguard = 1e12;

/// Whether some level is as large. That far out, the last digits of a cut's slope can pass for the end of a ray.
bool is_remote(std::span<const double> levels);

/// Without such bounds and sides; none if it has none.
std::optional<Problem> without_safeguards(const Problem& problem);

/// Names the rows and costs whose magnitudes lie furthest apart, and the remedy for each.
std::string diagnose(const Problem& problem);

}  // namespace bmc

// What an evaluation says of blocks with integer columns. They are solved up to three times at one point: relaxed, by a
// brief search, and exactly.
#pragma once

#include <cstdint>
#include <span>

#include "runtime/decomposition/cuts/cut.hpp"

namespace bmc {

/// From the least to the most exact.
enum class Exactness : std::uint8_t {
  relaxed,  ///< An integer column is fractional, so the value is only a bound.
  rough,    ///< The value is a solution's, but the cut does not prove it the best.
  exact,
};

/// Of an answer that has its levels. One without an optimum, or without integer columns, is exact.
Exactness exactness_of(const Block& block, const Query& query, const BlockAnswer& answer);
/// That of the least exact answer.
Exactness exactness_of(const Decomposition& parts, const Query& query, std::span<const BlockAnswer> answers);

}  // namespace bmc

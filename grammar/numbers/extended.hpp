// GAMS's extended numbers, each held in one double so that data stays compact.
#pragma once

#include <bit>
#include <cstdint>
#include <limits>

namespace bmc {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// EPS: zero in arithmetic and comparisons, but stored, and true as a condition.
inline constexpr double eps_value = std::numeric_limits<double>::min();
/// NA and UNDF are quiet NaNs, told apart by their payload.
inline constexpr std::uint64_t na_bits = 0x7FF8'0000'0000'0001;
inline constexpr double na_value = std::bit_cast<double>(na_bits);
inline constexpr double undf_value = std::numeric_limits<double>::quiet_NaN();

constexpr bool is_eps(double value) { return value == eps_value; }
constexpr bool is_na(double value) { return std::bit_cast<std::uint64_t>(value) == na_bits; }

}  // namespace bmc

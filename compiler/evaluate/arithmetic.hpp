// GAMS's arithmetic on extended numbers. Unlike IEEE's, INF - INF = 0 and 0 * INF = 0. EPS counts as zero, but a zero
// that comes from it stays EPS. NA spreads.
#pragma once

#include <bit>
#include <cmath>
#include <cstdint>
#include <string>

#include "grammar/ast.hpp"
#include "grammar/numbers/extended.hpp"

namespace bmc::compiler {

/// An acronym is a NaN whose payload holds the number of its symbol.
inline constexpr std::uint64_t acronym_bits = 0x7FF8'0001'0000'0000;
inline double acronym_value(int symbol) { return std::bit_cast<double>(acronym_bits | static_cast<unsigned>(symbol)); }
inline bool is_acronym(double value) { return std::bit_cast<std::uint64_t>(value) >> 32U == acronym_bits >> 32U; }
inline int acronym_symbol(double value) { return static_cast<int>(std::bit_cast<std::uint64_t>(value)); }

inline double without_eps(double value) { return is_eps(value) ? 0 : value; }
inline double negate(double value) { return is_eps(value) || std::isnan(value) ? value : 0 - value; }

inline double add(double a, double b) {
  constexpr double far_above_eps = 1e-280;
  if (std::abs(a + b) > far_above_eps) return a + b;
  if (std::isnan(a)) return a;
  if (std::isnan(b)) return b;
  if (std::isinf(a)) return 0;
  const double sum = without_eps(a) + without_eps(b);
  return sum == 0 && (is_eps(a) || is_eps(b)) ? eps_value : sum;
}

inline double multiply(double a, double b) {
  if (std::isnan(a)) return a;
  if (std::isnan(b)) return b;
  if (a == 0 || b == 0) return 0;
  return is_eps(a) || is_eps(b) ? eps_value : a * b;
}

/// `b` is neither zero nor EPS. INF / INF is 1, so that the gap between infinite bounds is open.
inline double divide(double a, double b) {
  if (std::isnan(a)) return a;
  if (std::isnan(b)) return b;
  if (std::isinf(b)) return std::isinf(a) ? (a == b ? 1 : -1) : 0;
  return is_eps(a) ? a : a / b;
}

/// A comparison or a logical operator. NA, like an acronym, equals only itself, is true, and has no order: `NA < 1` is
/// NA.
double relate(ast::Operator op, double a, double b);

/// `INF`, `EPS`, `NA` and `UNDF` by name, and any other number in full.
std::string number_text(double value);

}  // namespace bmc::compiler

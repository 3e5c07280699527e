// A number with its noun, for messages.
#pragma once

#include <fmt/core.h>

#include <cmath>
#include <cstdint>
#include <string>
#include <string_view>

namespace bmc {

/// `1 row`, `19 rows`.
inline std::string counted(std::int64_t count, std::string_view noun) {
  return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

/// For a count that may be astronomical: `81 scenarios`, `1.5e+17 scenarios`.
inline std::string counted_roughly(double count, std::string_view noun) {
  if (count < 1e12) return counted(static_cast<std::int64_t>(count), noun);
  return (std::isinf(count) ? "over 1e+308" : fmt::format("{:.2g}", count)) + " " + std::string(noun) + "s";
}

}  // namespace bmc

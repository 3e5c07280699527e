// A number with its noun, for messages.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace bmc {

/// `1 row`, `19 rows`.
inline std::string counted(std::int64_t count, std::string_view noun) {
  return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

}  // namespace bmc

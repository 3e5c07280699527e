#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace bmc {

/// The parts between any of the separators, the empty ones too.
inline std::vector<std::string> split_at(std::string_view text, std::string_view separators) {
  std::vector<std::string> parts;
  for (std::size_t begin = 0; begin <= text.size(); begin += parts.back().size() + 1)
    parts.emplace_back(text.substr(begin, std::min(text.find_first_of(separators, begin), text.size()) - begin));
  return parts;
}

}  // namespace bmc

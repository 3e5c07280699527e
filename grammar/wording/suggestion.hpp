// "Did you mean" for misspelt names.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace bmc {

/// The candidate nearest to `word`, ignoring case, if it is near enough to be a slip of the keyboard.
std::optional<std::string> nearest_word(std::string_view word, std::span<const std::string> candidates);

}  // namespace bmc

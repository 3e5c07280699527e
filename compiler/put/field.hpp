// Turns one item of a `put` into the text of its field.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "grammar/ast.hpp"

namespace bmc::compiler {

/// The values of a file's `.nr`.
enum class Notation : std::uint8_t { fixed_unless_tiny, fixed, scientific, filled, exact };

struct NumberFormat {
  std::size_t width = 0;  ///< 0 for as wide as it takes.
  int decimals = 2;
  Notation notation = Notation::fixed;
  double zero_below = 0;  ///< In the two fixed notations.
};

/// No wider than the format says: it gives up decimals, then fills the field with an exponent, and at last to
/// asterisks.
std::string number_field(double value, const NumberFormat& format);

/// Whether a spreadsheet would compute this cell. A signed number is harmless, and so are signs alone.
bool is_formula(std::string_view text);

/// The UTF-8 characters of a text, each with its bytes packed into one element, and back.
std::u32string characters_of(std::string_view text);
std::string text_of(std::u32string_view characters);

/// Cut or padded to `width` characters, unless that is 0.
std::u32string aligned(std::string_view text, std::size_t width, ast::Alignment alignment);

}  // namespace bmc::compiler

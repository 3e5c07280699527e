// What the parser must know about text beyond ASCII. All text here is valid UTF-8.
#pragma once

#include <string>
#include <string_view>

#include "grammar/text/unicode_tables.hpp"

namespace bmc::grammar {

bool is_ascii(std::string_view text);

/// Takes the first character off `text`. For a byte that begins no valid character, takes it and gives -1.
int take_character(std::string_view& text);

/// The same for all spellings of a label that differ in letter case, or in the shape of an apostrophe.
std::string case_folded(std::string_view label);

}  // namespace bmc::grammar

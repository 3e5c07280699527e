// Undoes what word processors and slides do to text: special blanks and dashes, curly quotes, invisible marks.
#pragma once

#include <string>
#include <string_view>

namespace bmc::grammar {

/// Each visible character gives one character, so columns stay as the user sees them.
std::string plain_typography(std::string_view text);

/// The same for one label: its quotes stay.
std::string plain_signs(std::string_view label);

}  // namespace bmc::grammar

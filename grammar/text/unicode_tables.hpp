// What takes Unicode's tables. The program has ICU's, and the page the browser's.
#pragma once

#include <string>
#include <string_view>

namespace bmc::grammar {

/// Normal form C: `e` and a combining accent, as a Mac may save them, become `é`.
std::string composed(std::string_view text);

/// One character for one, so that `Maße` and `Masse` stay apart.
int folded_case(int character);

/// The columns that a character takes on the screen: 0 for a combining mark, 2 for East Asian wide ones, else 1.
int screen_width(int character);

}  // namespace bmc::grammar

// Explanatory text needs no quotes, so a missing comma turns labels or names into text: `/ a b c /` has one element.
#pragma once

#include <string>
#include <string_view>

namespace bmc::compiler {

/// Whether `word` is one of the text's words, or could lie in a range that is.
bool mentions(std::string_view text, std::string_view word);

/// Whether each word of the text could be a key.
bool could_be_labels(std::string_view text);
/// Whether each word of the text is built like `label`, as `p2 p3` is like `p1`, and `b c` like `a`.
bool resembles(std::string_view text, std::string_view label);

/// `'b c' was read as the text of 'a'`
std::string read_as_text(std::string_view text, std::string_view owner);

}  // namespace bmc::compiler

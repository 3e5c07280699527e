// Where to go on reading after a syntax error.
#pragma once

#include <string>
#include <vector>

#include "grammar/syntax/scanner.hpp"

namespace bmc::grammar {

/// The end of the outermost statement that begins at `start`, and was read as far as `fault`. It is the end of the text
/// wherever a guess could lead to errors that are none.
Iterator end_of_broken(Iterator start, Iterator fault, Iterator end);

/// The words that a broken statement may have been meant to declare: each once, in lower case.
std::vector<std::string> words_to_doubt(Iterator begin, Iterator end);

}  // namespace bmc::grammar

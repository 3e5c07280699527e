// The rules for statements.
#pragma once

#include <vector>

#include "grammar/syntax/scanner.hpp"

namespace bmc::grammar {

/// Reads to the end of the text. A statement with an error becomes `Unreadable`; only a limit throws InputError.
std::vector<ast::Statement> read_statements(Scanner& in);

/// The statements up to a closing bracket, `else`, `elseif`, `until` or the end of the file.
ast::Block read_block(Scanner& in);

}  // namespace bmc::grammar

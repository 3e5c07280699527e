// The statements that hold or leave others: loop, while, for, repeat, if, break, continue, callback and cut.
#pragma once

#include <optional>

#include "grammar/syntax/scanner.hpp"

namespace bmc::grammar {

std::optional<ast::Statement> read_control(Scanner& in);

}  // namespace bmc::grammar

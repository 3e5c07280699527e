// `random` and `stages`. Neither word is reserved: a symbol of that name is never followed by another name.
#pragma once

#include <optional>

#include "grammar/syntax/scanner.hpp"

namespace bmc::grammar {

std::optional<ast::RandomParameter> read_random(Scanner& in);
std::optional<ast::Stages> read_stages(Scanner& in);

}  // namespace bmc::grammar

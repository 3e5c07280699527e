// Runs the statements of a script in order.
#pragma once

#include <cstdint>

#include "compiler/execute/script.hpp"
#include "compiler/run.hpp"
#include "compiler/symbols/symbol_table.hpp"

namespace bmc::compiler {

/// `early` is by `abort.noError`, Ctrl-C or the host. The others are at the end of the file, with or without a solve.
enum class Ending : std::uint8_t { solved, unsolved, early };

/// Throws a Fault for an error in the data, and for `abort`.
Ending execute(const Script& script, SymbolTable& symbols, const Host& host);

}  // namespace bmc::compiler

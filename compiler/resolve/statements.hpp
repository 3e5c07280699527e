// Checks a whole program and lowers it to a script. Data is loaded on the way, so before any statement runs.
#pragma once

#include <vector>

#include "compiler/execute/script.hpp"
#include "compiler/fault.hpp"
#include "compiler/resolve/error_log.hpp"
#include "compiler/resolve/switches.hpp"
#include "compiler/run.hpp"
#include "compiler/symbols/symbol_table.hpp"

namespace bmc::compiler {

/// Frees each statement once it is resolved. Adds to `notes` what may be a mistake.
/// The script is of use only if `errors` stays empty.
Script resolve(std::vector<ast::Statement> statements, SymbolTable& symbols, const Switches& switches, const Host& host,
               std::vector<Fault>& notes, ErrorLog& errors);

}  // namespace bmc::compiler

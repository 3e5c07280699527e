// Checks a whole program and lowers it to a script. Data is loaded on the way, so before any statement runs.
#pragma once

#include <vector>

#include "compiler/execute/script.hpp"
#include "compiler/fault.hpp"
#include "compiler/resolve/switches.hpp"
#include "compiler/run.hpp"
#include "compiler/symbols/symbol_table.hpp"

namespace bmc::compiler {

/// Frees each statement once it is resolved. Throws a Fault for the first error. Adds to `notes` what may be a mistake.
Script resolve(std::vector<ast::Statement> statements, SymbolTable& symbols, const Switches& switches, const Host& host,
               std::vector<Fault>& notes);

}  // namespace bmc::compiler

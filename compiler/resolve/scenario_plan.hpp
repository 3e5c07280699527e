// Reads the dictionary of a scenario solve: a set of triples `symbol.role.parameter`.
#pragma once

#include "compiler/execute/script.hpp"
#include "compiler/symbols/symbol_table.hpp"

namespace bmc::compiler {

/// Throws a Fault.
ScenarioPlan resolve_scenarios(const ast::Name& dictionary, Symbol& model, SymbolTable& symbols);

}  // namespace bmc::compiler

// Loads the records of a data statement or a table.
#pragma once

#include <vector>

#include "compiler/fault.hpp"
#include "compiler/resolve/switches.hpp"
#include "compiler/run.hpp"
#include "compiler/symbols/symbol_table.hpp"

namespace bmc::compiler {

/// What bears on loading: the directives in force, and the memory at hand.
struct DataRules {
  const Switches& switches;
  const Host& host;
  std::vector<Fault>& notes;
};

/// The item has data. For a variable or an equation, the last label of each key is an attribute: `a.lo 1`.
void load_data(Symbol& symbol, const ast::Declared& item, SymbolTable& symbols, const DataRules& rules);

/// The same for one item of a data file.
void load_data(Symbol& symbol, const ast::Load& load, const ast::Transfer& item, SymbolTable& symbols,
               const DataRules& rules);

void forget_data(Symbol& symbol);

}  // namespace bmc::compiler

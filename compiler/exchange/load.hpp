// Puts the records of a data file into the model's symbols.
#pragma once

#include <span>

#include "compiler/run.hpp"
#include "compiler/symbols/symbol_table.hpp"

namespace bmc::compiler {

struct LoadRules {
  const data::Dataset& data;
  std::span<const Label> labels;  ///< For each of the data's.
  const Host& host;
  bool merges = false;
  bool checks_domain = false;  ///< If not, a record outside it is dropped.
  bool takes_undf = true;
  bool zero_is_eps = false;
  bool is_point = false;  ///< Only levels and marginals are taken.
};

/// Throws a Fault.
void load_symbol(Symbol& symbol, const ast::Transfer& item, const LoadRules& rules, SymbolTable& symbols);

/// For `p(i<)`: adds these labels to the set at that place. Throws a Fault.
void fill_domain(const Symbol& symbol, std::size_t place, std::span<const Label> labels, SymbolTable& symbols,
                 Span span);

}  // namespace bmc::compiler

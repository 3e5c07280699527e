// Takes the model's symbols out, for a data file.
#pragma once

#include <string>

#include "compiler/symbols/symbol_table.hpp"

namespace bmc::compiler {

class Unloader {
 public:
  /// Without results, variables and equations get no records.
  explicit Unloader(const SymbolTable& symbols, bool with_results = true)
      : symbols_(symbols), with_results_(with_results) {}

  /// As it is now. It replaces an earlier one of this name.
  void add(const Symbol& symbol, const std::string& name);
  /// With the sets that it is declared over.
  void add_with_domains(const Symbol& symbol, const std::string& name);
  void add_everything();
  /// With only the labels that are used, in the model's order.
  [[nodiscard]] data::Dataset dataset() const&;
  [[nodiscard]] data::Dataset dataset() &&;

 private:
  const SymbolTable& symbols_;
  bool with_results_;
  data::Dataset data_;
};

[[nodiscard]] bool has_records(const Symbol& symbol);
/// A solve stores only the attributes that are read.
void read_all_attributes(Symbol& symbol);
void read_everything(SymbolTable& symbols);
data::Dataset unload_everything(const SymbolTable& symbols, bool with_results);

}  // namespace bmc::compiler

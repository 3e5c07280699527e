// The errors of a file that can be told apart.
//
// A statement that fails leaves in doubt whatever it would have declared. A later one that uses such a name is passed
// over in silence, and leaves its own names in doubt. So each error that is reported would stand without the others.
#pragma once

#include <variant>
#include <vector>

#include "compiler/fault.hpp"
#include "compiler/symbols/symbol_table.hpp"
#include "grammar/ast.hpp"

namespace bmc::compiler {

class ErrorLog {
 public:
  using Error = std::variant<Fault, Diagnostic>;

  explicit ErrorLog(SymbolTable& symbols) : symbols_(symbols) {}

  void add(const ast::Statement& failed, const Fault& fault);
  void add(const ast::Unreadable& text);
  /// For an error of the file as a whole, unless one at that place is known.
  void add(const Fault& fault);
  /// For a statement that met a name in doubt.
  void pass_over(const ast::Statement& statement);

  [[nodiscard]] bool empty() const { return errors_.empty(); }
  [[nodiscard]] bool is_full() const;
  /// In the order in which they were found.
  [[nodiscard]] const std::vector<Error>& errors() const { return errors_; }

 private:
  SymbolTable& symbols_;
  std::vector<Error> errors_;
};

}  // namespace bmc::compiler

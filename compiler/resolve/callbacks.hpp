// Which callbacks are in force as the file is read, and which is being read.
//
// A callback stands outside every loop, so those of each solve are known before anything runs.
#pragma once

#include <array>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <span>

#include "compiler/execute/script.hpp"
#include "compiler/symbols/symbol_table.hpp"

namespace bmc::compiler {

class CallbackRegister {
 public:
  using Callbacks = decltype(Solve::callbacks);

  /// The statements up to `close` are its body. Throws a Fault, as do the next two.
  void open(const ast::Callback& written, const SymbolTable& symbols);
  Callbacks for_solve_of(const Symbol& model, Span span);
  void note_cut(std::span<const Symbol* const> variables, Span span);
  void close(Script body);

 private:
  struct Open {
    const Symbol* model = nullptr;
    std::size_t occasion = 0;
    std::vector<const Symbol*> variables;
  };

  std::optional<Open> open_;
  std::map<const Symbol*, Callbacks> in_force_;
  std::set<const Symbol*> solved_inside_;
};

}  // namespace bmc::compiler

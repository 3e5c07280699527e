// The indices under control at one place of a statement, and the lowering of what is written there.
// Its parts are in indices.cpp (control and index lists), references.cpp (names) and operators.cpp.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "compiler/evaluate/expression.hpp"
#include "compiler/fault.hpp"
#include "compiler/resolve/late_checks.hpp"
#include "compiler/resolve/switches.hpp"
#include "compiler/symbols/symbol_table.hpp"

namespace bmc::compiler {

/// What an expression does with variables. A nonlinear use is an error only if its equation is to be solved.
struct VariableUses {
  std::vector<const Symbol*> variables;
  std::optional<Fault> nonlinearity;
};

/// The left side of an assignment or a definition uses an index that is under control already; a sum may not.
enum class Control : std::uint8_t { head, reduction };

class Scope {
 public:
  Scope(SymbolTable& symbols, const Switches& switches, LateChecks& late_checks)
      : symbols_(symbols), switches_(switches), late_checks_(late_checks) {}

  /// Brings `indices` under control, until the matching `close`.
  Domain open(std::span<const ast::Expression> indices, std::span<const ast::Expression> conditions, Control control);
  void close();
  [[nodiscard]] std::size_t depth() const { return frames_.size(); }
  /// After an error, goes back to where a statement began at that depth.
  void unwind(std::size_t depth);
  /// Where to note that the symbols read from now on must be given values.
  void note_value_checks_in(LateChecks& checks) { value_checks_ = &checks; }

  /// The current labels of a set that is under control, or of a singleton.
  std::vector<Index> controlled(const ast::Name& name);
  /// A tuple set stands for several.
  std::size_t count_indices(const ast::Reference& reference);
  /// One index for each place of `symbol`, checked against its domain.
  std::vector<Index> indices_of(Symbol& symbol, const ast::Reference& reference);
  Expression constant(const ast::Expression& expression);
  std::vector<Expression> constants(std::span<const ast::Expression> expressions);
  Expression linear(const ast::Expression& expression, VariableUses& uses);

  /// May hold random parameters, though not in a condition or an index. With `defers_draws`, so do random functions.
  Expression uncertain(const ast::Expression& expression, bool defers_draws = false);

  /// The records that a reference reads, whatever its indices. The symbol counts as read from now on.
  const Table& table_read(Symbol& symbol, const ast::Reference& reference);

 private:
  enum class Chance : std::uint8_t { none, parameters, draws };
  struct Binding {
    std::string name;  ///< In lower case.
    std::vector<Index> indices;
  };
  struct Frame {
    std::size_t bindings = 0;
    std::size_t filters = 0;
    int slots = 0;
  };
  struct WrittenIndex {
    Index index;
    Span span;
    std::string name;
  };

  // indices.cpp
  [[nodiscard]] const Binding* find_binding(const ast::Name& name) const;
  void add_levels(const ast::Expression& index, bool must_be_free, Domain& domain);
  void add_memberships(const ast::Expression& index, Domain& domain);
  std::vector<WrittenIndex> indices_in(const ast::Expression& argument);
  WrittenIndex shifted(const ast::Chain& chain, Span span);
  void check_domain(const Symbol& symbol, std::size_t place, const WrittenIndex& written);
  void require_order(const Symbol& set, const std::string& name, Span span);
  void require_values(const Symbol& symbol, const ast::Name& name);

  // references.cpp
  Expression lower(const ast::Reference& reference, Span span);
  Expression symbol_value(Symbol& symbol, const ast::Reference& reference, Span span);
  Expression set_attribute(const ast::Reference& reference, Span span);
  std::optional<Expression> derived_attribute(Symbol& symbol, const ast::Reference& reference, Span span);
  Expression built_in(const ast::Reference& reference, Span span);
  Expression ordinal(const ast::Expression& argument, Span span);
  Expression cardinality(const ast::Expression& argument, Span span);
  Expression same_labels(const ast::Reference& call, Span span);
  Index single_index(const ast::Name& name);

  // operators.cpp
  Expression lower(const ast::Expression& expression);
  Expression lower_with(const ast::Expression& expression, VariableUses* uses, Chance chance);
  Expression lower(const ast::Unary& unary, Span span);
  Expression lower(const ast::Chain& chain, Span span);
  Expression lower(const ast::Reduction& reduction, Span span);
  void note_variables(Expression& expression);

  SymbolTable& symbols_;
  const Switches& switches_;
  LateChecks& late_checks_;
  LateChecks* value_checks_ = &late_checks_;
  std::vector<Binding> bindings_;
  std::vector<const ast::Reference*> filters_;  ///< Each `arc(i,j)` that an open domain tests.
  std::vector<Frame> frames_;
  int slots_ = 0;
  VariableUses* uses_ = nullptr;  ///< Null where no variable may stand.
  Chance chance_ = Chance::none;  ///< What may be random here.
};

/// In the value of an assignment to a set, makes `+` a union and `-` a difference where their operands are sets.
void mark_set_algebra(Expression& value);

}  // namespace bmc::compiler

#include "compiler/resolve/uncertainty.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "compiler/evaluate/guards.hpp"

namespace bmc::compiler {
namespace {

Symbol& plain_set(const ast::Name& name, SymbolTable& symbols, const char* role) {
  Symbol& set = symbols.get(name, Kind::set);
  symbols.settle_dimension(set, 1, name.span);
  if (set.dimension() == 1) return set;
  throw Fault(name.span, fmt::format("the set {} has several indices", signature(set)),
              fmt::format("name a set with one label for each {}", role));
}

Symbol& declared_random(const ast::Name& name, std::size_t dimension, SymbolTable& symbols) {
  Symbol* known = symbols.find(name.text);
  const bool is_unused = known != nullptr && known->kind == Kind::parameter && !known->has_data &&
                         !known->is_assigned && !known->reads(Attribute::level);
  Symbol& symbol = known != nullptr && (known->is_random || is_unused) ? *known : symbols.add(Kind::parameter, name);
  symbol.is_random = symbol.has_data = true;
  symbols.settle_dimension(symbol, dimension, name.span);
  return symbol;
}

bool mentions(const Expression& expression, const Symbol& symbol) {
  return expression.symbol == &symbol ||
         std::ranges::any_of(expression.operands, [&](const Expression& part) { return mentions(part, symbol); });
}

}  // namespace

DefineRandom resolve_random(const ast::RandomParameter& written, Scope& scope, SymbolTable& symbols) {
  DefineRandom random{.domain = scope.open(written.target.arguments, written.conditions, Control::head)};
  random.symbol = &declared_random(written.target.name, scope.count_indices(written.target), symbols);
  random.indices = scope.indices_of(*random.symbol, written.target);
  plan_conditions(random.domain);
  if (written.outcomes) {
    random.outcomes = &plain_set(*written.outcomes, symbols, "outcome");
    const std::array index{ast::Expression{ast::Reference{*written.outcomes}, written.outcomes->span}};
    random.of_outcomes = scope.open(index, {}, Control::reduction);
    random.value = scope.constant(written.value);
    random.has_probability = written.probability.has_value();
    if (written.probability) random.probability = scope.constant(*written.probability);
    scope.close();
  } else {
    random.value = scope.uncertain(written.value, true);
    if (mentions(random.value, *random.symbol)) {
      throw Fault(written.value.span, fmt::format("'{}' is defined by itself", random.symbol->name),
                  "draw the steps as one random parameter, and add them up in another");
    }
  }
  scope.close();
  return random;
}

SetStages resolve_stages(const ast::Stages& written, SymbolTable& symbols) {
  return {&plain_set(written.set, symbols, "stage")};
}

}  // namespace bmc::compiler

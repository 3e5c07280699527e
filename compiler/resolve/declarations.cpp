#include "compiler/resolve/declarations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "compiler/fault.hpp"
#include "compiler/resolve/data.hpp"

namespace bmc::compiler {
namespace {

Kind kind_of(ast::SymbolKind kind) {
  using enum ast::SymbolKind;
  if (kind == acronym) return Kind::acronym;
  if (kind == set || kind == singleton_set) return Kind::set;
  if (kind == scalar || kind == parameter) return Kind::parameter;
  return kind == variable ? Kind::variable : Kind::equation;
}

/// A name may be declared again as the same kind, to add its data, its type or its tag.
Symbol& find_or_add(Kind kind, const ast::Name& name, SymbolTable& symbols) {
  Symbol* known = symbols.find(name.text);
  const bool is_same = known != nullptr && known->kind == kind && lower_case(known->name) == lower_case(name.text);
  return is_same ? *known : symbols.add(kind, name);
}

const Symbol& domain_set(const ast::Name& name, const Symbol& owner, SymbolTable& symbols, LateChecks& late_checks) {
  Symbol& set = symbols.get(name, Kind::set);
  if (&set == &owner) return symbols.universe();
  symbols.settle_dimension(set, 1, name.span);
  if (set.dimension() != 1) {
    throw Fault(
        name.span, fmt::format("the set {} has several indices, so it cannot be a domain", signature(set)),
        fmt::format("declare '{}' over one-dimensional sets, and use '{}' in a $ condition", owner.name, set.name));
  }
  late_checks.emplace_back([&set, name] {
    if (!set.is_assigned) return;
    throw Fault(name.span, fmt::format("the set '{}' is assigned to, so it cannot be a domain", name.text),
                "declare over a set whose elements are listed, and use this one as an index");
  });
  return set;
}

void declare_domain(Symbol& symbol, const ast::Declared& item, SymbolTable& symbols, LateChecks& late_checks) {
  std::vector<const Symbol*> sets;
  std::vector<std::string> names;
  for (const ast::Name& name : *item.domain) {
    sets.push_back(&domain_set(name, symbol, symbols, late_checks));
    names.push_back(name.text);
  }
  if (symbol.domain && *symbol.domain != sets) {
    throw Fault(item.name.span, fmt::format("'{}' is already declared as {}", item.name.text, signature(symbol)),
                "repeat that domain or leave it out, or choose another name");
  }
  if (symbol.domain) return;
  symbols.settle_dimension(symbol, sets.size(), item.name.span);
  symbol.domain = sets;
  symbol.domain_names = names;
}

/// A tag may repeat the domain, under other aliases too. Returns the names by which `by` knows the places.
std::vector<std::string> tagged_index_names(Symbol& variable, const ast::Declared& item, SymbolTable& symbols) {
  if (!item.domain) return variable.domain_names;
  symbols.settle_dimension(variable, item.domain->size(), item.name.span);
  bool matches = item.domain->size() == variable.dimension();
  std::vector<std::string> names;
  for (const ast::Name& name : *item.domain) {
    const Symbol* set = &symbols.get(name, Kind::set);
    const Symbol* declared = matches ? (*variable.domain)[names.size()] : nullptr;
    matches = matches && (declared == set || declared == &symbols.universe());
    names.push_back(name.text);
  }
  if (matches) return names;
  throw Fault(item.name.span, fmt::format("the tag's indices differ from those of {}", signature(variable)),
              "a tag covers the whole variable; for single elements, assign to .stage");
}

void tag_variable(Symbol& variable, ast::Side side, const ast::Declared& item, SymbolTable& symbols) {
  if (variable.is_recourse)
    throw Fault(item.name.span, fmt::format("the recourse variable '{}' cannot be tagged", item.name.text),
                "remove the tag; it is the master's estimate of a subproblem");
  const std::vector<std::string> names = tagged_index_names(variable, item, symbols);
  VariableTag tag{.side = side};
  for (const ast::Name& by : item.by) {
    const auto is_named = [&](const std::string& name) { return lower_case(name) == lower_case(by.text); };
    const auto count = std::count_if(names.begin(), names.end(), is_named);
    if (count == 0) {
      throw Fault(by.span, fmt::format("'{}' is not an index of {}", by.text, signature(variable)),
                  "after 'by', name one of the variable's own indices");
    }
    if (count > 1) {
      throw Fault(by.span, fmt::format("'{}' is more than one index of {}", by.text, signature(variable)),
                  "write the tag's indices with an alias, so that each has its own name");
    }
    tag.by.push_back(std::find_if(names.begin(), names.end(), is_named) - names.begin());
    tag.by_names.push_back(by.text);
  }
  if (const auto& earlier = variable.tag) {
    if (earlier->side != side || (!earlier->by.empty() && !tag.by.empty() && earlier->by != tag.by)) {
      std::string words = earlier->side == ast::Side::master ? "master" : "sub";
      for (std::size_t k = 0; k < earlier->by.size(); ++k) words += (k == 0 ? " by " : ",") + earlier->by_names[k];
      throw Fault(item.name.span, fmt::format("'{}' is already tagged '{}'", item.name.text, words),
                  "keep one tag; to place single elements, assign to .stage");
    }
    if (tag.by.empty()) return;
  }
  variable.tag = tag;
}

void check_by(std::optional<ast::Side> side, const ast::Declared& item) {
  if (item.by.empty() || side == ast::Side::sub) return;
  throw Fault(item.by.front().span, "only a 'sub' variable can be split with 'by'", "tag it 'sub', or remove the 'by'");
}

void limit_variable(Symbol& model, const ast::Name& name, const ast::Name& limit, SymbolTable& symbols) {
  const Symbol& variable = symbols.get(name, Kind::variable);
  Symbol& set = symbols.get(limit, Kind::set);
  symbols.settle_dimension(set, variable.dimension(), limit.span);
  if (set.dimension() != variable.dimension()) {
    throw Fault(limit.span, fmt::format("the set {} cannot limit {}", signature(set), signature(variable)),
                "give it as many indices as the variable has");
  }
  model.limits[&variable] = &set;
}

std::vector<Symbol*> equations_of(const ast::Name& member, SymbolTable& symbols) {
  std::vector<Symbol*> equations;
  if (lower_case(member.text) == "all") {
    for (Symbol& symbol : symbols.all()) {
      if (symbol.kind == Kind::equation) equations.push_back(&symbol);
    }
    return equations;
  }
  const Symbol& symbol = symbols.get(member);
  return symbol.kind == Kind::model ? symbol.equations : std::vector{&symbols.get(member, Kind::equation)};
}

}  // namespace

void declare(const ast::Declaration& declaration, SymbolTable& symbols, const DataRules& rules,
             LateChecks& late_checks) {
  for (const ast::Declared& item : declaration.items) {
    Symbol& symbol = find_or_add(kind_of(declaration.kind), item.name, symbols);
    if (symbol.text.empty()) {
      symbol.text = item.text;
      symbol.has_bare_text = item.has_bare_text;
    }
    if (declaration.kind == ast::SymbolKind::singleton_set) symbol.is_singleton = true;
    if (declaration.type) symbol.type = *declaration.type;
    if (item.domain) declare_domain(symbol, item, symbols, late_checks);
    if (declaration.kind == ast::SymbolKind::scalar) {
      symbols.settle_dimension(symbol, 0, item.name.span);
      if (symbol.dimension() > 0) {
        throw Fault(item.name.span, fmt::format("the scalar '{}' cannot have indices", item.name.text),
                    "declare it as a parameter");
      }
    }
    if (symbol.kind == Kind::acronym && (item.domain || item.data)) {
      throw Fault(item.name.span, fmt::format("the acronym '{}' cannot have indices or data", item.name.text),
                  "an acronym is a value; assign it to a parameter");
    }
    symbol.is_recourse = symbol.is_recourse || declaration.is_recourse;
    symbol.is_lazy = symbol.is_lazy || declaration.is_lazy;
    check_by(declaration.side, item);
    if (declaration.side) tag_variable(symbol, *declaration.side, item, symbols);
    if (std::ranges::count(item.fills, true) > 0) symbol.fills = item.fills;
    if (item.data) load_data(symbol, item, symbols, rules);
    if (item.given && !std::exchange(symbol.is_given, true))
      load_data(symbol, *item.given, item.given->items.front(), symbols, rules);
  }
}

void declare(const ast::Tag& tag, SymbolTable& symbols) {
  for (const ast::Declared& item : tag.items) {
    check_by(tag.side, item);
    tag_variable(symbols.get(item.name, Kind::variable), tag.side, item, symbols);
  }
}

void declare(const ast::Alias& alias, SymbolTable& symbols) {
  for (const std::vector<ast::Name>& group : alias.groups) {
    const auto known =
        std::find_if(group.begin(), group.end(), [&](const auto& name) { return symbols.find(name.text); });
    Symbol& set = symbols.get(known == group.end() ? group.front() : *known, Kind::set);
    for (const ast::Name& name : group) {
      if (symbols.find(name.text) != &set) symbols.add_alias(name, set);
    }
  }
}

void declare(const ast::ModelDeclaration& models, SymbolTable& symbols) {
  for (const ast::ModelDeclaration::Item& item : models.items) {
    Symbol& model = find_or_add(Kind::model, item.name, symbols);
    symbols.settle_dimension(model, 0, item.name.span);
    if (model.text.empty()) model.text = item.text;
    if (!item.members) continue;
    if (model.has_data) {
      throw Fault(item.name.span, fmt::format("the model '{}' already has its equations", item.name.text),
                  "give the second model another name");
    }
    model.has_data = true;
    if (!item.members->empty())
      model.list = {item.members->front().name.span.begin, item.members->back().name.span.end};
    for (const auto& [name, removed, limit] : *item.members) {
      if (limit) {
        limit_variable(model, name, *limit, symbols);
        continue;
      }
      if (lower_case(name.text) == "all") model.takes_all = true;
      for (Symbol* equation : equations_of(name, symbols)) {
        equation->is_listed = true;
        const auto listed = std::find(model.equations.begin(), model.equations.end(), equation);
        if (removed && listed != model.equations.end()) {
          model.equations.erase(listed);
        } else if (!removed && listed == model.equations.end()) {
          model.equations.push_back(equation);
        }
      }
    }
  }
}

}  // namespace bmc::compiler

#include "compiler/resolve/exchange.hpp"

#include <array>

#include <fmt/core.h>

#include "compiler/evaluate/distributions.hpp"
#include "compiler/resolve/declarations.hpp"
#include "compiler/resolve/suffixes.hpp"

namespace bmc::compiler {
namespace {

Symbol& with_records(const ast::Name& name, const SymbolTable& symbols) {
  Symbol& symbol = symbols.get(name);
  if (has_records(symbol) && !symbol.is_random) return symbol;
  throw Fault(name.span,
              fmt::format("the {}{} '{}' cannot be in a data file", symbol.is_random ? "random " : "",
                          to_string(symbol.kind), name.text),
              "name a set, a parameter, a variable or an equation");
}

}  // namespace

void ExchangeResolver::declare_as_in(const ast::Load& load, const ast::Transfer& item) {
  using enum ast::SymbolKind;
  const data::Entry& entry = *load.data->find(item.other.text);
  ast::Declared declared{.name = item.own, .text = entry.text};
  for (int place = 0; place < entry.dimension; ++place) {
    const Symbol* known = entry.domain.empty() ? nullptr : symbols_.find(entry.domain[place]);
    if (!declared.domain) declared.domain.emplace();
    declared.domain->push_back(
        {known != nullptr && known->kind == Kind::set && known->has_data ? entry.domain[place] : "*", item.own.span});
  }
  constexpr std::array kinds{set, parameter, variable, equation, set};
  declare(ast::Declaration{.kind = kinds.at(static_cast<std::size_t>(entry.kind)), .items = {declared}}, symbols_,
          rules_, late_checks_);
}

void ExchangeResolver::run(const ast::Load& load, Span /*span*/) {
  for (const ast::Transfer& item : load.items) {
    if (!symbols_.is_declared(item.own.text)) {
      if (load.mode == ast::Load::Mode::declare)
        declare_as_in(load, item);
      else if (load.skips_undeclared)
        continue;
    }
    Symbol& symbol = with_records(item.own, symbols_);
    const bool is_filled_set = load.mode == ast::Load::Mode::declare && symbol.kind == Kind::set &&
                               (symbol.has_data || symbol.is_assigned) && &item != &load.items.back();
    if (!symbol.is_given && !is_filled_set) load_data(symbol, load, item, symbols_, rules_);
  }
}

void ExchangeResolver::run(const ast::Unload& unload, Span span) {
  if (unload.begins_file) unloaded_.erase(unload.file);
  Unloader& file = unloaded_.try_emplace(unload.file, symbols_).first->second;
  if (unload.items.empty() && !unload.begins_file) file.add_everything();
  for (const ast::Transfer& item : unload.items) file.add(with_records(item.own, symbols_), item.other.text);
  desk_.write(unload.file, file.dataset(), span);
}

void ExchangeResolver::run(const ast::Forget& forget, Span /*span*/) {
  for (const ast::Name& name : forget.names) {
    Symbol& symbol = with_records(name, symbols_);
    if (symbol.is_given || &symbol == &symbols_.universe()) continue;
    forget_data(symbol);
    symbol.has_data = symbol.is_cleared = true;
  }
}

void ExchangeResolver::run(const ast::FunctionImport& functions, Span /*span*/) {
  for (const auto& [name, function] : functions.items) {
    const Function* const found = find_distribution_function(lower_case(function.text));
    if (found == nullptr)
      throw Fault(function.span, fmt::format("bmc does not have the function '{}'", function.text),
                  "it has pdf, cdf and icdf of Normal, LogNormal and Uniform");
    symbols_.imported[lower_case(name.text)] = found;
  }
}

AccessFile ExchangeResolver::resolve(const ast::FileAccess& access, Scope& scope, Span span) {
  using enum ast::FileAccess::Kind;
  AccessFile resolved{access, scope.constants(access.conditions)};
  if (access.items.empty() && (access.kind == load || access.kind == checked_load || access.kind == load_handle))
    throw Fault(span, "this loads nothing", "name what it is to load");
  if (access.items.empty() && access.kind >= unload) late_checks_.emplace_back([this] { read_everything(symbols_); });
  for (const ast::Transfer& item : access.items) {
    if (access.kind == load_handle) {
      resolved.handle =
          tables_named(symbols_.get(item.own, Kind::model), {item.own, ast::Name{"handle", item.own.span}}).front();
    } else if (access.kind >= unload) {
      read_all_attributes(with_records(item.own, symbols_));
    } else {
      symbols_.note_assignment(*resolved.changed.emplace_back(&with_records(item.own, symbols_)), item.own.span);
    }
  }
  return resolved;
}

}  // namespace bmc::compiler

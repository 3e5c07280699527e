#include "compiler/resolve/omissions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>
#include <string>
#include <variant>
#include <vector>

namespace bmc::compiler {
namespace {

/// At any depth.
template <class Action>
const Statement* find_action(const Script& script) {
  for (const Statement& statement : script) {
    if (std::holds_alternative<Action>(statement.action)) return &statement;
    std::span<const Script> bodies;
    if (const auto* loop = std::get_if<Loop>(&statement.action)) bodies = {&loop->body, 1};
    if (const auto* loop = std::get_if<While>(&statement.action)) bodies = {&loop->body, 1};
    if (const auto* loop = std::get_if<For>(&statement.action)) bodies = {&loop->body, 1};
    if (const auto* choice = std::get_if<If>(&statement.action)) bodies = choice->branches;
    for (const Script& body : bodies) {
      if (const Statement* found = find_action<Action>(body)) return found;
    }
  }
  return nullptr;
}

/// `'a', 'b' and 'c'`, or `'a', 'b', 'c' and 2 more`
std::string some_names(const std::vector<const Symbol*>& symbols) {
  const std::size_t shown = std::min<std::size_t>(symbols.size(), 3);
  std::string text;
  for (std::size_t k = 0; k < shown; ++k) {
    text += fmt::format("{}'{}'", k == 0 ? "" : k + 1 == symbols.size() ? " and " : ", ", symbols[k]->name);
  }
  return shown == symbols.size() ? text : fmt::format("{} and {} more", text, symbols.size() - shown);
}

}  // namespace

std::optional<Fault> note_on_unlisted(const SymbolTable& symbols, const SourceMap& source) {
  std::vector<const Symbol*> unlisted;
  for (const Symbol& symbol : symbols.all()) {
    if (symbol.list && source.is_substituted(*symbol.list)) return std::nullopt;
    if (symbol.is_defined && !symbol.is_listed) unlisted.push_back(&symbol);
  }
  if (unlisted.empty()) return std::nullopt;
  const bool is_one = unlisted.size() == 1;
  const char* them = is_one ? "it" : "them";
  std::string remedy = fmt::format("add {0} to a model, or remove {0}", them);
  for (const Symbol& model : symbols.all()) {
    if (!model.takes_all) continue;
    remedy = fmt::format("'all' takes only the equations above it; declare {} before the model '{}'", them, model.name);
  }
  return Fault(
      unlisted.front()->span,
      fmt::format("the equation{} {} {} in no model", is_one ? "" : "s", some_names(unlisted), is_one ? "is" : "are"),
      remedy);
}

std::optional<Span> first_solve(const Script& script) {
  const Statement* solve = find_action<Solve>(script);
  return solve != nullptr ? std::optional(solve->span) : std::nullopt;
}

bool only_computes(const Script& script, const SymbolTable& symbols, bool has_log) {
  for (const Symbol& symbol : symbols.all()) {
    if (symbol.kind == Kind::equation) return false;
  }
  return has_log || find_action<Display>(script) != nullptr || find_action<Put>(script) != nullptr ||
         find_action<AccessFile>(script) != nullptr;
}

}  // namespace bmc::compiler

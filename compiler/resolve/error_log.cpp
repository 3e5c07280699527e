#include "compiler/resolve/error_log.hpp"

#include <algorithm>

#include "grammar/limits.hpp"

namespace bmc::compiler {
namespace {

template <class Node>
void doubt_names(const Node& node, SymbolTable& symbols) {
  if constexpr (std::is_same_v<Node, ast::Declaration> || std::is_same_v<Node, ast::ModelDeclaration> ||
                std::is_same_v<Node, ast::FileDeclaration>) {
    for (const auto& item : node.items) symbols.doubt(item.name.text);
  } else if constexpr (std::is_same_v<Node, ast::Load>) {
    for (const ast::Transfer& item : node.items) symbols.doubt(item.own.text);
  } else if constexpr (std::is_same_v<Node, ast::RandomParameter>) {
    symbols.doubt(node.target.name.text);
  } else if constexpr (std::is_same_v<Node, ast::Alias>) {
    for (const std::vector<ast::Name>& group : node.groups) {
      for (const ast::Name& name : group) {
        if (!symbols.is_declared(name.text)) symbols.doubt(name.text);
      }
    }
  }
}

}  // namespace

void ErrorLog::add(const ast::Statement& failed, const Fault& fault) {
  errors_.emplace_back(fault);
  if (const auto* undeclared = dynamic_cast<const Undeclared*>(&fault)) symbols_.doubt(undeclared->name);
  pass_over(failed);
}

void ErrorLog::add(const ast::Unreadable& text) {
  errors_.emplace_back(text.error);
  for (const std::string& word : text.words) {
    const bool is_declared = symbols_.is_declared(word);
    const Symbol* symbol = is_declared && !symbols_.is_in_doubt(word) ? symbols_.find(word) : nullptr;
    const bool awaits_data = symbol != nullptr && symbol->kind == Kind::set && !symbol->has_data;
    if (!is_declared || awaits_data) symbols_.doubt(word);
  }
}

void ErrorLog::add(const Fault& fault) {
  const auto repeats = [&](const Error& error) {
    const auto* known = std::get_if<Fault>(&error);
    return known != nullptr &&
           (known->span().begin == fault.span().begin || std::string_view(known->what()) == fault.what());
  };
  if (!is_full() && std::ranges::none_of(errors_, repeats)) errors_.emplace_back(fault);
}

void ErrorLog::pass_over(const ast::Statement& statement) {
  std::visit([&](const auto& node) { doubt_names(node, symbols_); }, statement.node);
}

bool ErrorLog::is_full() const { return errors_.size() >= grammar::max_errors; }

}  // namespace bmc::compiler

#include "grammar/text/outline.hpp"

#include <fmt/core.h>

#include "grammar/syntax/statement.hpp"

namespace bmc::grammar {
namespace {

std::optional<double> count_keys(const ast::DataList& data, const ast::KeyPart* part, const ast::KeyPart* end) {
  double count = 1;
  for (; part != end; ++part) {
    if (!part->is_pattern) continue;
    if (const auto* range = std::get_if<ast::Range>(&data.patterns[part->id])) {
      count *= static_cast<double>(range->labels.size());
      continue;
    }
    const auto* group = std::get_if<ast::Alternatives>(&data.patterns[part->id]);
    if (group == nullptr) return std::nullopt;
    double sum = 0;
    for (const auto& key : group->keys) {
      const auto keys = count_keys(data, key.data(), key.data() + key.size());
      if (!keys) return std::nullopt;
      sum += *keys;
    }
    count *= sum;
  }
  return count;
}

std::optional<double> count_elements(const ast::DataList& data) {
  double count = 0;
  const ast::KeyPart* begin = data.parts.data();
  for (const ast::DataList::Record& record : data.records) {
    const ast::KeyPart* end = data.parts.data() + record.key_end;
    const auto keys = count_keys(data, std::exchange(begin, end), end);
    if (!keys) return std::nullopt;
    if (record.value != 0) count += *keys;
  }
  return count;
}

std::string_view type_of(ast::SymbolKind kind) {
  using enum ast::SymbolKind;
  if (kind == set || kind == singleton_set) return "set";
  if (kind == scalar || kind == parameter) return "par";
  if (kind == variable) return "var";
  return kind == equation ? "equ" : "acr";
}

}  // namespace

const Outline::Symbol* Outline::find(const Line& line, std::string_view name) {
  catch_up(line, name);
  const auto found = symbols_.find(lower_case(name));
  if (found == symbols_.end()) return nullptr;
  if (const auto loaded = loaded_.find(found->first); loaded != loaded_.end()) {
    found->second.is_defined = true;
    found->second.card = loaded->second.card;
    found->second.value = loaded->second.value;
  }
  return &found->second;
}

void Outline::note_load(std::string_view name, const data::Entry* entry, bool declares) {
  Symbol& symbol = loaded_[lower_case(name)] = {};
  if (entry == nullptr) return;
  symbol = {entry->kind == data::Entry::Kind::set ? "set" : "par", entry->dimension, true,
            static_cast<double>(entry->count())};
  if (entry->dimension == 0 && entry->kind == data::Entry::Kind::parameter)
    symbol.value = entry->count() > 0 ? entry->all().values.front() : 0;
  if (declares) symbols_.try_emplace(lower_case(name), symbol);
}

bool Outline::is_defined(const Line& line, std::string_view name) {
  const Symbol* symbol = find(line, name);
  if (symbol != nullptr && !symbol->is_defined && has_hidden_assignments_) {
    line.fail(name, "'$if defined' is not supported after a solve, a loop or a branch", "Use '$if declared'.");
  }
  return symbol != nullptr && symbol->is_defined;
}

void Outline::catch_up(const Line& line, std::string_view name) {
  work_ += text_.size() - settled_;
  Scanner in(text_, map_, labels_);
  in.seek(in.begin() + settled_);
  std::vector<ast::Statement> statements;
  try {
    statements = read_statements(in);
  } catch (const InputError&) {
    if (in.next() != in.end()) throw;
    line.fail(name, fmt::format("a directive cannot ask about '{}' inside a statement", name),
              "Ask before the statement, and keep the answer with $set.");
  }
  if (statements.empty()) return;
  for (const ast::Statement& statement : statements) note(statement);
  const Span last = statements.back().span;
  settled_ = text_.find(';', last.end) == std::string::npos ? last.begin : text_.size();
}

void Outline::note(const ast::Statement& statement) {
  const auto define = [&](const ast::Reference& head) {
    if (const auto found = symbols_.find(lower_case(head.name.text)); found != symbols_.end()) {
      found->second.is_defined = true;
    }
  };
  const auto& node = statement.node;
  if (const auto* declaration = std::get_if<ast::Declaration>(&node)) {
    note(*declaration);
  } else if (const auto* alias = std::get_if<ast::Alias>(&node)) {
    note(*alias);
  } else if (const auto* models = std::get_if<ast::ModelDeclaration>(&node)) {
    for (const auto& item : models->items) symbols_[lower_case(item.name.text)] = {"mod", 0, item.members.has_value()};
  } else if (const auto* files = std::get_if<ast::FileDeclaration>(&node)) {
    for (const auto& item : files->items) symbols_[lower_case(item.name.text)] = {"fil", 0, true};
  } else if (const auto* assignment = std::get_if<ast::Assignment>(&node)) {
    define(assignment->target);
  } else if (const auto* definition = std::get_if<ast::EquationDefinition>(&node)) {
    define(definition->head);
  } else if (!std::holds_alternative<ast::Display>(node) && !std::holds_alternative<ast::Options>(node) &&
             !std::holds_alternative<ast::Tag>(node) && !std::holds_alternative<ast::Abort>(node)) {
    has_hidden_assignments_ = true;
  }
}

void Outline::note(const ast::Declaration& declaration) {
  for (const ast::Declared& item : declaration.items) {
    Symbol& symbol = symbols_[lower_case(item.name.text)];
    symbol.type = type_of(declaration.kind);
    if (item.domain) symbol.dimension = item.domain->size();
    if (declaration.kind == ast::SymbolKind::scalar) symbol.dimension = 0;
    if (!item.data) continue;
    const ast::DataList& data = *item.data;
    const bool merges = symbol.is_defined && map_.dialect_at(item.name.span.begin).is_on(Switch::multi);
    symbol.is_defined = true;
    if (!symbol.dimension && !data.records.empty()) symbol.dimension = data.records.front().key_end;
    if (symbol.type == "set") symbol.card = merges ? std::nullopt : count_elements(data);
    if (data.records.size() == 1 && data.parts.empty()) symbol.value = data.records.front().value;
  }
}

void Outline::note(const ast::Alias& alias) {
  for (const std::vector<ast::Name>& group : alias.groups) {
    Symbol set{"set", 1, true};
    for (const ast::Name& name : group) {
      if (const auto found = symbols_.find(lower_case(name.text)); found != symbols_.end()) set = found->second;
    }
    for (const ast::Name& name : group) symbols_[lower_case(name.text)] = set;
  }
}

}  // namespace bmc::grammar

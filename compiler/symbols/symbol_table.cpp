#include "compiler/symbols/symbol_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "compiler/fault.hpp"
#include "compiler/symbols/bare_text.hpp"

namespace bmc::compiler {

std::string signature(const Symbol& symbol) {
  std::string text = symbol.name;
  for (const std::string& set : symbol.domain_names) text += (&set == symbol.domain_names.data() ? "(" : ",") + set;
  return symbol.dimension() == 0 ? text : text + ")";
}

std::string with_article(Kind kind) {
  return fmt::format("{} {}", kind == Kind::equation || kind == Kind::acronym ? "an" : "a", to_string(kind));
}

std::string count_of_indices(std::size_t count) {
  if (count == 0) return "no index";
  return count == 1 ? "1 index" : fmt::format("{} indices", count);
}

SymbolTable::SymbolTable(LabelTexts labels) : labels_(std::make_shared<const LabelTexts>(std::move(labels))) {
  Symbol& every_label = add(Kind::set, {.text = "*"});
  settle_dimension(every_label, 1, {});
  every_label.has_data = true;
  std::vector<Label> ids(labels_->size());
  std::iota(ids.begin(), ids.end(), 0);
  every_label.space = std::make_shared<KeySpace>(std::vector{std::make_shared<const Axis>(std::move(ids))});
  for (Table& table : every_label.tables) table.reset(every_label.space, 0);
  every_label.table().reserve(labels_->size());
  for (Key key = 0; key < labels_->size(); ++key) every_label.table().set(key, 1);
}

Symbol& SymbolTable::add(Kind kind, const ast::Name& name) {
  Symbol& symbol = symbols_.emplace_back();
  symbol.kind = kind;
  symbol.name = name.text;
  symbol.span = name.span;
  symbol.number = static_cast<int>(symbols_.size()) - 1;
  add_alias(name, symbol);
  return symbol;
}

void SymbolTable::add_alias(const ast::Name& name, Symbol& set) {
  const auto [entry, is_new] = entries_.try_emplace(lower_case(name.text), Entry{name.text, &set});
  if (is_new) return;
  throw Fault(name.span,
              fmt::format("'{}' is already declared as {}", name.text, with_article(entry->second.symbol->kind)),
              "choose another name; names ignore case");
}

bool SymbolTable::is_declared(std::string_view name) const { return entries_.contains(lower_case(name)); }
void SymbolTable::doubt(std::string_view name) { in_doubt_.insert(lower_case(name)); }
bool SymbolTable::is_in_doubt(std::string_view name) const {
  return !in_doubt_.empty() && in_doubt_.contains(lower_case(name));
}

Symbol* SymbolTable::find(std::string_view name) const {
  if (is_in_doubt(name)) throw InDoubt();
  const auto found = entries_.find(lower_case(name));
  return found == entries_.end() ? nullptr : found->second.symbol;
}

Symbol& SymbolTable::get(const ast::Name& name) const {
  if (Symbol* symbol = find(name.text)) return *symbol;
  std::string remedy = suggest(name.text, names(), "declare it before its first use");
  for (const Symbol& owner : symbols_) {
    if (!owner.has_bare_text || !mentions(owner.text, name.text)) continue;
    remedy = fmt::format("{}; put commas between names. Otherwise, {}", read_as_text(owner.text, owner.name), remedy);
    break;
  }
  throw Undeclared(name.span, name.text, remedy);
}

Symbol& SymbolTable::get(const ast::Name& name, Kind kind) const {
  Symbol& symbol = get(name);
  if (symbol.kind == kind) return symbol;
  throw Fault(name.span, fmt::format("'{}' is {}, not {}", name.text, with_article(symbol.kind), with_article(kind)),
              fmt::format("name {} here", with_article(kind)));
}

std::vector<std::string> SymbolTable::names() const {
  std::vector<std::string> result;
  for (const auto& [key, entry] : entries_) {
    if (key != "*") result.push_back(entry.spelling);
  }
  return result;
}

void SymbolTable::note_assignment(Symbol& symbol, Span span) {
  if (&symbol == &universe())
    throw Fault(span, "the set of all labels cannot be assigned to", "declare a subset of it");
  if (symbol.is_random)
    throw Fault(span, fmt::format("the random parameter '{}' cannot be assigned to", symbol.name),
                "write another `random` statement for it");
  symbol.is_assigned = true;
}

void SymbolTable::settle_dimension(Symbol& symbol, std::size_t dimension, Span span) {
  if (symbol.domain) return;
  if (dimension > max_dimension) {
    throw Fault(span, fmt::format("'{}' has {} indices", symbol.name, dimension),
                fmt::format("a symbol may have at most {}", max_dimension));
  }
  symbol.domain.emplace(dimension, &universe());
  symbol.domain_names.assign(dimension, "*");
}

std::vector<Label> SymbolTable::labels_of(std::span<const std::string> texts) const {
  if (!label_index_) {
    label_index_.emplace();
    for (const std::string& label : *labels_) label_index_->intern(label);
  }
  std::vector<Label> found;
  for (const std::string& each : texts) found.push_back(label_index_->find(each));
  return found;
}

std::string SymbolTable::element_name(const Symbol& symbol, const Tuple& tuple) const {
  std::string name = symbol.name;
  for (std::size_t place = 0; place < symbol.dimension(); ++place)
    name += (place == 0 ? "(" : ",") + text(tuple[place]);
  return symbol.dimension() == 0 ? name : name + ")";
}

void SymbolTable::check_label(const Symbol& symbol, std::size_t place, Label label, Span span) const {
  const Axis& members = (*symbol.domain)[place]->members();
  if (members.position(label) >= 0) return;
  std::vector<std::string> candidates;
  for (const Label member : members.labels()) candidates.push_back(text(member));
  const std::string& set = symbol.domain_names[place];
  std::string remedy =
      suggest(text(label), candidates, fmt::format("add it to '{}', or use one of that set's labels", set));
  // From the end, since each label of a range has the text that follows the last.
  const auto& texts = (*symbol.domain)[place]->element_texts;
  const auto owner = std::find_if(texts.rbegin(), texts.rend(), [&](const auto& element) {
    return element.second.is_bare && mentions(element.second.text, text(label));
  });
  if (owner != texts.rend()) {
    remedy = fmt::format("{}; put commas between labels. Otherwise, {}",
                         read_as_text(owner->second.text, text(owner->first.front())), remedy);
  }
  throw Fault(span,
              fmt::format("the label '{}' is not in the set '{}', the domain of index {} of {}", text(label), set,
                          place + 1, signature(symbol)),
              remedy);
}

}  // namespace bmc::compiler

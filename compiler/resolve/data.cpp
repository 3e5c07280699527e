#include "compiler/resolve/data.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "compiler/evaluate/arithmetic.hpp"
#include "compiler/exchange/load.hpp"
#include "compiler/memory_budget.hpp"
#include "compiler/symbols/bare_text.hpp"
#include "grammar/wording/counted.hpp"

namespace bmc::compiler {
namespace {

using Parts = std::vector<ast::KeyPart>;

class Loader {
 public:
  Loader(Symbol& symbol, const ast::DataList& data, SymbolTable& symbols, const DataRules& rules, Span name)
      : symbol_(symbol),
        data_(data),
        symbols_(symbols),
        name_(name),
        budget_(rules.host, records),
        has_attributes_(symbol.kind == Kind::variable || symbol.kind == Kind::equation),
        merges_(symbol.has_data),
        zero_is_eps_(symbol.kind == Kind::parameter && rules.switches(Switch::eps, name.begin)),
        skips_strangers_(rules.switches(Switch::warning, name.begin)) {}

  /// Gives the sets that are marked with `<` the labels of the data.
  void fill_domains() {
    std::vector<std::vector<Label>> labels(symbol_.fills.size());
    for (std::uint32_t begin = 0; const ast::DataList::Record& record : data_.records) {
      for_each_key(std::span(data_.parts).subspan(begin, record.key_end - begin), [&](const Parts& key) {
        for (std::size_t place = 0; place < std::min(key.size(), labels.size()); ++place)
          labels[place].push_back(key[place].id);
      });
      begin = record.key_end;
    }
    for (std::size_t place = 0; place < labels.size(); ++place) {
      if (symbol_.fills[place]) fill_domain(symbol_, place, labels[place], symbols_, name_);
    }
  }

  void load() {
    if (!symbol_.fills.empty()) fill_domains();
    auto named = data_.named_values.begin();
    auto text = data_.element_texts.begin();
    std::uint32_t begin = 0;
    for (std::size_t k = 0; k < data_.records.size(); ++k) {
      ast::DataList::Record record = data_.records[k];
      if (named != data_.named_values.end() && named->record == k) record.value = acronym((named++)->text, record.at);
      if (record.value == 0 && zero_is_eps_) record.value = eps_value;
      text_ = text != data_.element_texts.end() && text->record == k ? &*text++ : nullptr;
      const auto key = std::span(data_.parts).subspan(begin, record.key_end - begin);
      begin = record.key_end;
      if (std::any_of(key.begin(), key.end(), [](const ast::KeyPart& part) { return part.is_pattern; })) {
        for_each_key(key, [&](const Parts& labels) { store(labels, record); });
      } else {
        store(key, record);
      }
    }
  }

 private:
  [[nodiscard]] double acronym(const std::string& name, Offset at) const {
    const Symbol* symbol = symbols_.find(name);
    if (symbol != nullptr && symbol->kind == Kind::acronym) return acronym_value(symbol->number);
    throw Fault({at, at + static_cast<Offset>(name.size())}, fmt::format("'{}' is not a number", name),
                "data holds only numbers, INF, EPS, NA and acronyms; compute other values in an assignment");
  }

  /// Calls `visit` with each key, free of patterns, that `key` stands for. The last part varies fastest.
  template <class Visit>
  void for_each_key(std::span<const ast::KeyPart> key, Visit visit) {
    std::vector<std::vector<Parts>> choices;
    double count = 1;
    for (const ast::KeyPart& part : key) {
      choices.push_back(keys_of(part));
      if (choices.back().empty()) return;
      count *= static_cast<double>(choices.back().size());
    }
    budget_.require(static_cast<double>(symbol_.table().size()) + count, name_);
    std::vector<std::size_t> chosen(choices.size());
    Parts labels;
    while (true) {
      labels.clear();
      for (std::size_t k = 0; k < choices.size(); ++k) {
        labels.insert(labels.end(), choices[k][chosen[k]].begin(), choices[k][chosen[k]].end());
      }
      visit(labels);
      std::size_t k = choices.size();
      while (k > 0 && ++chosen[k - 1] == choices[k - 1].size()) chosen[--k] = 0;
      if (k == 0) return;
    }
  }

  [[nodiscard]] std::vector<Parts> keys_of(const ast::KeyPart& part) {
    if (!part.is_pattern) return {{part}};
    const ast::KeyPattern& pattern = data_.patterns[part.id];
    std::vector<Parts> keys;
    if (const auto* range = std::get_if<ast::Range>(&pattern)) {
      keys.reserve(range->labels.size());
      for (const Label label : range->labels) keys.push_back({{label, part.at}});
    } else if (const auto* alternatives = std::get_if<ast::Alternatives>(&pattern)) {
      for (const Parts& key : alternatives->keys)
        for_each_key(key, [&](const Parts& labels) { keys.push_back(labels); });
    } else if (const auto* matching = std::get_if<ast::Matching>(&pattern)) {
      keys = keys_of(matching->left);
      const std::vector<Parts> right = keys_of(matching->right);
      keys.resize(std::min(keys.size(), right.size()));
      for (std::size_t k = 0; k < keys.size(); ++k) keys[k].insert(keys[k].end(), right[k].begin(), right[k].end());
    } else {
      keys = elements_of(std::get<ast::SetElements>(pattern).set);
    }
    return keys;
  }

  [[nodiscard]] std::vector<Parts> elements_of(const ast::Name& name) const {
    const Symbol& set = symbols_.get(name, Kind::set);
    if (!set.has_data) {
      throw Fault(name.span, fmt::format("the set '{}' has no data at this point", name.text),
                  "list its elements first; data is loaded before any assignment runs");
    }
    std::vector<Parts> keys;
    for (const Key key : set.table().keys()) {
      const Tuple tuple = set.space->decode(key);
      keys.emplace_back();
      for (std::size_t place = 0; place < set.dimension(); ++place)
        keys.back().push_back({tuple[place], name.span.begin});
    }
    return keys;
  }

  [[nodiscard]] Span span_of(const ast::KeyPart& part) const {
    return {part.at, part.at + static_cast<Offset>(symbols_.text(part.id).size())};
  }

  /// A record is marked by its value, or by its first label where it has no value.
  [[nodiscard]] Span span_of(std::span<const ast::KeyPart> key, const ast::DataList::Record& record) const {
    return !key.empty() && key.front().at == record.at ? span_of(key.front()) : Span{record.at, record.at + 1};
  }

  void store(std::span<const ast::KeyPart> key, const ast::DataList::Record& record) {
    std::vector<Attribute> attributes;
    if (has_attributes_) {
      if (!key.empty()) attributes = attributes_named(lower_case(symbols_.text(key.back().id)));
      if (attributes.empty()) {
        throw Fault(span_of(key, record), fmt::format("this record of '{}' names no attribute", symbol_.name),
                    "end its key with .l, .m, .lo, .up, .fx, .scale, .prior or .stage");
      }
      key = key.first(key.size() - 1);
    }
    const Key packed = pack(key, record);
    if (packed == no_key) return;
    if (text_ != nullptr) {
      std::vector<Label> labels;
      labels.reserve(key.size());
      for (const ast::KeyPart& part : key) labels.push_back(part.id);
      symbol_.element_texts[labels] = {text_->text, text_->bare_at.has_value()};
    }
    if (!has_attributes_) store(Attribute::level, packed, key, record);
    for (const Attribute attribute : attributes) store(attribute, packed, key, record);
  }

  Key pack(std::span<const ast::KeyPart> key, const ast::DataList::Record& record) {
    if (!is_allocated_) {
      symbols_.settle_dimension(symbol_, key.size(), span_of(key, record));
      symbol_.allocate();
      if (!has_attributes_) symbol_.table().reserve(data_.records.size());
      is_allocated_ = true;
    }
    if (key.size() != symbol_.dimension()) {
      throw Fault(span_of(key, record),
                  fmt::format("this record has {}, but {} has {}", counted(std::ssize(key), "label"),
                              signature(symbol_), count_of_indices(symbol_.dimension())),
                  "give one label for each index, joined by dots");
    }
    Tuple tuple;
    for (std::size_t place = 0; place < key.size(); ++place) tuple[place] = key[place].id;
    const Key packed = symbol_.space->intern(tuple);
    for (std::size_t place = 0; packed == no_key && !skips_strangers_ && place < key.size(); ++place) {
      symbols_.check_label(symbol_, place, key[place].id, span_of(key[place]));
    }
    if (key.size() == 1) {
      symbol_.is_ordered = symbol_.is_ordered && previous_ < key[0].id;
      previous_ = key[0].id;
    }
    return packed;
  }

  void store(Attribute attribute, Key packed, std::span<const ast::KeyPart> key, const ast::DataList::Record& record) {
    Table& table = symbol_.table(attribute);
    Table& given = given_[static_cast<int>(attribute)];
    if ((!merges_ && table.get(packed) != table.fallback()) || given.get(packed) != 0) {
      throw Fault(span_of(key, record),
                  fmt::format("{} is given twice", symbols_.element_name(symbol_, symbol_.space->decode(packed))),
                  "remove one of the two records");
    }
    const double value = symbol_.kind == Kind::set ? record.value != 0 : record.value;
    if (merges_ || value == table.fallback()) {
      if (given.size() == 0) given.reset(symbol_.space, 0);
      given.set(packed, 1);
    }
    table.set(packed, value);
    if (symbol_.is_singleton && table.size() > 1) {
      throw Fault(span_of(key, record), fmt::format("the singleton set '{}' is given a second element", symbol_.name),
                  "keep one element, or declare a plain set");
    }
  }

  Symbol& symbol_;
  const ast::DataList& data_;
  SymbolTable& symbols_;
  Span name_;
  MemoryBudget budget_;
  bool has_attributes_;
  bool merges_;
  bool zero_is_eps_;
  bool skips_strangers_;                       ///< Records outside the domain.
  const ast::DataList::Word* text_ = nullptr;  ///< Of the record at hand.
  bool is_allocated_ = false;
  Label previous_ = no_label;
  /// The records that the symbol alone does not show to be given.
  std::array<Table, attribute_suffixes.size()> given_;
};

/// A key as far as it is made of labels and ranges; a range stands for its last label.
std::optional<std::string> spelled(std::span<const ast::KeyPart> key, const ast::DataList& data,
                                   const SymbolTable& symbols) {
  std::string text;
  for (const ast::KeyPart& part : key) {
    const auto* range = part.is_pattern ? std::get_if<ast::Range>(&data.patterns[part.id]) : nullptr;
    if (part.is_pattern && range == nullptr) return std::nullopt;
    if (!text.empty()) text += '.';
    text += symbols.text(range != nullptr ? range->labels.back() : part.id);
  }
  return text;
}

/// On the first text that is more likely a row of labels: it looks like its own label, or the list has nothing else.
std::optional<Fault> note_on_commas(const Symbol& set, const ast::DataList& data, const SymbolTable& symbols) {
  const bool is_lone = data.records.size() == 1 && !set.is_singleton;
  for (const auto& [record, text, at] : data.element_texts) {
    if (!at || !could_be_labels(text)) continue;
    const std::uint32_t begin = record == 0 ? 0 : data.records[record - 1].key_end;
    const auto key = spelled(std::span(data.parts).subspan(begin, data.records[record].key_end - begin), data, symbols);
    if (!key || !(is_lone || resembles(text, *key))) continue;
    return Fault({*at, *at + static_cast<Offset>(text.size())}, read_as_text(text, *key),
                 "put commas between labels, or put the text in quotes");
  }
  return std::nullopt;
}

/// Whether the new data joins the old.
bool make_room(Symbol& symbol, const ast::Name& name, const DataRules& rules) {
  if (rules.switches(Switch::multi_replace, name.span.begin) || std::exchange(symbol.is_cleared, false)) {
    forget_data(symbol);
    return false;
  }
  if (symbol.has_data && !rules.switches(Switch::multi, name.span.begin)) {
    throw Fault(name.span, fmt::format("'{}' already has data", name.text),
                "join the two lists, or change the values with an assignment");
  }
  return symbol.has_data;
}

}  // namespace

void forget_data(Symbol& symbol) {
  for (Table& table : symbol.tables) {
    if (table.size() > 0) table.clear();
  }
  symbol.element_texts.clear();
  symbol.is_ordered = true;
}

void load_data(Symbol& symbol, const ast::Load& load, const ast::Transfer& item, SymbolTable& symbols,
               const DataRules& rules) {
  const bool is_free = load.mode == ast::Load::Mode::merge || load.mode == ast::Load::Mode::replace || item.own_suffix;
  const bool merges = is_free ? load.mode == ast::Load::Mode::merge : make_room(symbol, item.own, rules);
  load_symbol(symbol, item,
              {*load.data, load.labels, rules.host, merges, load.checks_domain, load.takes_undf,
               rules.switches(Switch::eps, item.own.span.begin)},
              symbols);
  symbol.has_data = true;
}

void load_data(Symbol& symbol, const ast::Declared& item, SymbolTable& symbols, const DataRules& rules) {
  const Span name = item.name.span;
  make_room(symbol, item.name, rules);
  Loader(symbol, *item.data, symbols, rules, name).load();
  symbol.has_data = true;
  if (auto note = note_on_commas(symbol, *item.data, symbols)) rules.notes.push_back(std::move(*note));
}

}  // namespace bmc::compiler

#include "compiler/exchange/unload.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <utility>

#include "compiler/evaluate/arithmetic.hpp"

namespace bmc::compiler {
namespace {

constexpr std::array unloaded_attributes{Attribute::level, Attribute::marginal, Attribute::lower, Attribute::upper,
                                         Attribute::scale};

/// GDX's codes, by the order of our own types.
int variety_of(const Symbol& symbol) {
  constexpr std::array variable_types{5, 3, 4, 1, 2, 6, 7, 8, 9};
  constexpr std::array relations{53, 55, 54, 56, 59};
  if (symbol.kind == Kind::variable) return variable_types.at(static_cast<std::size_t>(symbol.type));
  if (symbol.kind == Kind::equation) return relations.at(static_cast<std::size_t>(symbol.relation));
  return symbol.is_singleton ? 1 : 0;
}

std::vector<Key> keys_in_use(const Symbol& symbol, int fields) {
  if (!symbol.space) return {};
  if (symbol.dimension() == 0) return {0};
  std::vector<Key> keys = symbol.table().keys();
  for (int field = 1; field < fields; ++field) {
    for (const Key key : symbol.table(unloaded_attributes.at(field)).keys()) keys.push_back(key);
  }
  if (fields == 1) return keys;
  symbol.space->sort_in_label_order(keys);
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
  return keys;
}

}  // namespace

bool has_records(const Symbol& symbol) { return symbol.kind <= Kind::equation; }

void Unloader::add(const Symbol& symbol, const std::string& name) {
  std::erase_if(data_.entries, [&](const data::Entry& entry) { return grammar::same_word(entry.name, name); });
  const int dimension = symbol.domain || symbol.kind != Kind::set ? static_cast<int>(symbol.dimension()) : 1;
  data::Entry& entry =
      data_.entries.emplace_back(data::Entry{name, static_cast<data::Entry::Kind>(symbol.kind), dimension, symbol.text,
                                             symbol.domain_names, variety_of(symbol)});
  if (entry.fields() > 1 && !with_results_) return;
  auto& [keys, values] = entry.records;
  for (const Key key : keys_in_use(symbol, entry.fields())) {
    const Tuple tuple = symbol.space->decode(key);
    keys.insert(keys.end(), tuple.begin(), tuple.begin() + dimension);
    if (symbol.kind == Kind::set) {
      const auto text = symbol.element_texts.empty()
                            ? symbol.element_texts.end()
                            : symbol.element_texts.find({tuple.begin(), tuple.begin() + dimension});
      values.push_back(text == symbol.element_texts.end() ? 0 : static_cast<double>(data_.texts.size()));
      if (text != symbol.element_texts.end()) data_.texts.push_back(text->second.text);
      continue;
    }
    for (int field = 0; field < entry.fields(); ++field) {
      double& value = values.emplace_back(symbol.table(unloaded_attributes.at(field)).get(key));
      if (!is_acronym(value)) continue;
      data_.acronyms[acronym_symbol(value)] = symbols_.all()[acronym_symbol(value)].name;
      value = acronym_symbol(value) * data::acronym_unit;
    }
  }
}

void Unloader::add_with_domains(const Symbol& symbol, const std::string& name) {
  for (std::size_t place = 0; place < symbol.dimension(); ++place) {
    const Symbol& set = *(*symbol.domain)[place];
    if (set.number > 0 && data_.find(symbol.domain_names[place]) == nullptr)
      add_with_domains(set, symbol.domain_names[place]);
  }
  add(symbol, name);
}

void Unloader::add_everything() {
  data_.entries.clear();
  for (const Symbol& symbol : symbols_.all()) {
    if (symbol.number > 0 && has_records(symbol) && !symbol.is_random) add(symbol, symbol.name);
  }
  for (const std::string& name : symbols_.names()) {
    const Symbol& set = *symbols_.find(name);
    if (set.kind != Kind::set || set.name == name) continue;
    const auto position = set.number == 0 ? 0 : data_.find(set.name) - data_.entries.data() + 1;
    data_.entries.push_back({name,
                             data::Entry::Kind::alias,
                             std::max(1, static_cast<int>(set.dimension())),
                             "Aliased with " + set.name,
                             {},
                             static_cast<int>(position)});
  }
}

data::Dataset Unloader::dataset() const& { return Unloader(*this).dataset(); }

data::Dataset Unloader::dataset() && {
  std::vector<std::int32_t> positions(symbols_.labels()->size(), -1);
  for (const data::Entry& entry : data_.entries) {
    for (const std::int32_t label : entry.records.keys) positions[label] = 0;
  }
  for (Label label = 0; label < std::ssize(positions); ++label) {
    if (positions[label] < 0) continue;
    positions[label] = static_cast<std::int32_t>(data_.labels.size());
    data_.labels.push_back(symbols_.text(label));
  }
  for (data::Entry& entry : data_.entries) {
    for (std::int32_t& label : entry.records.keys) label = positions[label];
  }
  return std::move(data_);
}

void read_all_attributes(Symbol& symbol) {
  if (symbol.kind == Kind::variable || symbol.kind == Kind::equation) symbol.is_read.fill(true);
}

void read_everything(SymbolTable& symbols) { std::ranges::for_each(symbols.all(), read_all_attributes); }

data::Dataset unload_everything(const SymbolTable& symbols, bool with_results) {
  Unloader unloader(symbols, with_results);
  unloader.add_everything();
  return std::move(unloader).dataset();
}

}  // namespace bmc::compiler

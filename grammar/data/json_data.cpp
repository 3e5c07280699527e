#include "grammar/data/json_data.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <span>
#include <utility>

#include "grammar/csv/numbers.hpp"
#include "grammar/data/table_reader.hpp"
#include "grammar/numbers/extended.hpp"
#include "grammar/text/decode.hpp"

namespace bmc::data {
namespace {

/// Keeps the order of the members, which is that of a set's labels.
struct JsonValue {
  enum class Kind : std::uint8_t { number, text, list, object };
  Kind kind = Kind::number;
  double number = 0;
  std::string text;
  std::string key;  ///< Of a member.
  std::vector<JsonValue> items;
  std::vector<double> numbers;  ///< In place of the items of a list, while all are numbers.

  [[nodiscard]] const JsonValue* member(std::string_view name) const {
    const auto found = std::ranges::find(items, name, &JsonValue::key);
    return kind == Kind::object && found != items.end() ? &*found : nullptr;
  }
  void spell_out() {
    for (const double each : std::exchange(numbers, {})) items.push_back({.number = each});
  }
};

class JsonCollector : public nlohmann::json_sax<nlohmann::json> {
 public:
  explicit JsonCollector(const std::string& file) : file_(file) {}
  JsonValue take() && {
    open_.front().spell_out();
    return std::move(open_.front().items.front());
  }

  bool null() override { return add_number(na_value); }
  bool boolean(bool value) override { return add_number(value ? 1 : 0); }
  bool number_integer(number_integer_t value) override { return add_number(static_cast<double>(value)); }
  bool number_unsigned(number_unsigned_t value) override { return add_number(static_cast<double>(value)); }
  bool number_float(double value, const std::string& /*text*/) override { return add_number(value); }
  bool string(std::string& text) override {
    return add({.kind = JsonValue::Kind::text, .text = std::move(text), .key = std::move(key_)});
  }
  bool binary(binary_t& /*bytes*/) override { return false; }
  bool key(std::string& text) override {
    key_ = std::move(text);
    return true;
  }
  bool start_object(std::size_t /*size*/) override { return open(JsonValue::Kind::object); }
  bool start_array(std::size_t /*size*/) override { return open(JsonValue::Kind::list); }
  bool end_object() override { return end_array(); }
  bool end_array() override {
    JsonValue done = std::move(open_.back());
    open_.pop_back();
    return add(std::move(done));
  }
  bool parse_error(std::size_t /*at*/, const std::string& /*token*/,
                   const nlohmann::detail::exception& error) override {
    const std::string_view message = error.what();
    throw DataError(fmt::format("{}: {}", file_, grammar::printable(message.substr(message.find("] ") + 2, 200))),
                    "write it as JSON");
  }

 private:
  bool open(JsonValue::Kind kind) {
    if (open_.size() > most_dimensions + 4)
      throw DataError(file_ + ": this is nested too deeply", "a symbol may have at most 20 indices");
    open_.push_back({.kind = kind, .key = std::move(key_)});
    return true;
  }
  bool add(JsonValue value) {
    open_.back().spell_out();
    open_.back().items.push_back(std::move(value));
    return true;
  }
  bool add_number(double value) {
    if (open_.back().kind != JsonValue::Kind::list || !open_.back().items.empty())
      return add({.number = value, .key = std::move(key_)});
    open_.back().numbers.push_back(value);
    return true;
  }

  const std::string& file_;
  std::vector<JsonValue> open_{{.kind = JsonValue::Kind::list}};
  std::string key_;
};

class JsonDataReader {
 public:
  explicit JsonDataReader(const std::string& file) : file_(file), builder_(file) {}

  Dataset read(JsonValue root) && {
    if (root.kind != JsonValue::Kind::object) refuse("is not an object", "write {\"NAME\": DATA, ...}");
    const JsonValue* labels = root.member("labels");
    const JsonValue* symbols = root.member("symbols");
    if (root.member("format") == nullptr || labels == nullptr || symbols == nullptr) {
      for (JsonValue& symbol : root.items) read_by_hand(symbol);
      return std::move(builder_).finish();
    }
    if (root.member("format")->number != 1) refuse("has a later format", "write it as format 1");
    std::vector<std::int32_t> positions;
    positions.reserve(labels->items.size());
    for (const JsonValue& each : labels->items) positions.push_back(label(each));
    for (const JsonValue& symbol : symbols->items) read_columns(symbol, positions);
    return std::move(builder_).finish();
  }

 private:
  [[noreturn]] void refuse(std::string_view cause, std::string remedy) const {
    throw DataError(fmt::format("{} {}", name_.empty() ? file_ : fmt::format("the data of '{}'", name_), cause),
                    std::move(remedy));
  }

  std::int32_t label(std::string_view text) {
    if (text.empty() || text.find('\0') != std::string_view::npos)
      refuse("has a label that is empty or holds a NUL", "give each element a name");
    return builder_.label(text);
  }
  std::int32_t label(const JsonValue& value) {
    if (value.kind > JsonValue::Kind::text || std::isnan(value.number))
      refuse("has a label that is neither a text nor a number", "put each label in quotes");
    return label(value.kind == JsonValue::Kind::text ? value.text : fmt::format("{:.15g}", value.number));
  }
  [[nodiscard]] double number(const JsonValue& value) const {
    if (value.kind == JsonValue::Kind::number) return value.number;
    if (const auto word = grammar::sheet_number(value.text, '.'); word && value.text.find(',') == std::string::npos)
      return *word;
    refuse(fmt::format("has '{}' for a number", grammar::printable(value.text)),
           "give a number, or \"INF\", \"EPS\" or \"NA\"");
  }

  void read_columns(const JsonValue& symbol, std::span<const std::int32_t> positions) {
    name_ = grammar::printable(symbol.key);
    const JsonValue* keys = symbol.member("keys");
    const JsonValue* values = symbol.member("value");
    if (symbol.member("level") != nullptr) return;
    if (keys == nullptr || keys->kind != JsonValue::Kind::list)
      refuse("has no \"keys\"", "give a list of positions for each index");
    const std::size_t dimension = keys->items.size();
    Entry& entry =
        builder_.add(name_, values != nullptr ? Entry::Kind::parameter : Entry::Kind::set, static_cast<int>(dimension));
    Records& records = entry.records;
    records.values =
        values != nullptr ? values->numbers : std::vector<double>(dimension > 0 ? keys->items[0].numbers.size() : 0);
    for (std::size_t k = 0; values != nullptr && k < values->items.size(); ++k)
      records.values.push_back(number(values->items[k]));
    records.keys.resize(records.values.size() * dimension);
    for (std::size_t place = 0; place < dimension; ++place) {
      const std::vector<double>& column = keys->items[place].numbers;
      if (column.size() != records.values.size())
        refuse("has lists of different lengths", "give each record a label for each index");
      for (std::size_t k = 0; k < column.size(); ++k) {
        if (std::isnan(column[k]) || column[k] < 0 || column[k] >= static_cast<double>(positions.size()))
          refuse("has a position beyond the labels", "count them from 0");
        records.keys[(k * dimension) + place] = positions[static_cast<std::size_t>(column[k])];
      }
    }
  }

  void add(Entry& entry, std::span<const std::int32_t> key, double value) const {
    if (entry.records.values.empty()) entry.dimension = static_cast<int>(key.size());
    if (std::ssize(key) != entry.dimension || entry.dimension > most_dimensions)
      refuse("has records with different numbers of labels", "give each one label for each index, 20 at most");
    entry.records.keys.insert(entry.records.keys.end(), key.begin(), key.end());
    entry.records.values.push_back(value);
  }

  void add_members(Entry& entry, const JsonValue& value, std::vector<std::int32_t>& key) {
    if (value.kind != JsonValue::Kind::object) return add(entry, key, number(value));
    for (const JsonValue& member : value.items) {
      key.push_back(label(member.key));
      add_members(entry, member, key);
      key.pop_back();
    }
  }

  void read_by_hand(JsonValue& symbol) {
    name_ = grammar::printable(symbol.key);
    const bool is_set = symbol.kind == JsonValue::Kind::list;
    Entry& entry = builder_.add(name_, is_set ? Entry::Kind::set : Entry::Kind::parameter, 0);
    std::vector<std::int32_t> key;
    if (!is_set) return add_members(entry, symbol, key);
    symbol.spell_out();
    for (JsonValue& element : symbol.items) {
      element.spell_out();
      key.clear();
      if (element.kind != JsonValue::Kind::list) key.push_back(label(element));
      for (const JsonValue& part : element.items) key.push_back(label(part));
      add(entry, key, 0);
    }
  }

  const std::string& file_;
  std::string name_;
  DatasetBuilder builder_;
};

template <class Write>
void append_list(std::string& out, std::int64_t count, const Write& write) {
  out += '[';
  for (std::int64_t k = 0; k < count; ++k) {
    if (k > 0) out += ',';
    write(k);
  }
  out += ']';
}

void append_json_value(std::string& out, double value) {
  if (std::isfinite(value) && !is_eps(value)) {
    fmt::format_to(std::back_inserter(out), "{}", value + 0.0);
  } else {
    out += is_eps(value) ? "\"EPS\"" : std::isnan(value) ? "null" : value > 0 ? "\"INF\"" : "\"-INF\"";
  }
}

}  // namespace

Dataset read_json_data(const std::string& name, std::string_view text) {
  JsonCollector collector(name);
  nlohmann::json::sax_parse(text, &collector);
  return JsonDataReader(name).read(std::move(collector).take());
}

std::string json_bytes(const Dataset& data) {
  constexpr std::array<std::string_view, 4> kinds{"set", "parameter", "variable", "equation"};
  std::string out = R"({"format": 1, "labels": )";
  append_list(out, std::ssize(data.labels), [&](std::int64_t k) { out += json_string(data.labels[k]); });
  out += ",\n\"symbols\": {";
  for (const Entry& entry : data.entries) {
    if (entry.kind == Entry::Kind::alias) continue;
    const Records records = entry.all();
    out += fmt::format("{}\n{}: {{\"kind\": \"{}\", \"domain\": ", out.back() == '{' ? "" : ",",
                       json_string(entry.name), kinds.at(static_cast<std::size_t>(entry.kind)));
    append_list(out, std::ssize(entry.domain), [&](std::int64_t k) { out += json_string(entry.domain[k]); });
    append_list(out += ", \"keys\": ", entry.dimension, [&](std::int64_t place) {
      append_list(out, entry.count(),
                  [&](std::int64_t k) { out += fmt::format_int(records.keys[(k * entry.dimension) + place]).c_str(); });
    });
    for (int field = 0; entry.kind != Entry::Kind::set && field < std::min(entry.fields(), 4); ++field) {
      out += fmt::format(", \"{}\": ", entry.fields() == 1 ? "value" : field_names.at(field));
      append_list(out, entry.count(),
                  [&](std::int64_t k) { append_json_value(out, records.values[(k * entry.fields()) + field]); });
    }
    out += '}';
  }
  return out + "}}\n";
}

std::string json_string(std::string_view text) {
  std::string quoted = "\"";
  for (const char letter : text) {
    if (letter == '"' || letter == '\\') {
      quoted += {'\\', letter};
    } else if (static_cast<unsigned char>(letter) < ' ' || letter == '<') {
      quoted += fmt::format("\\u{:04x}", static_cast<int>(letter));
    } else {
      quoted += letter;
    }
  }
  return quoted + '"';
}

}  // namespace bmc::data

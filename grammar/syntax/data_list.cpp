#include "grammar/syntax/data_list.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "grammar/csv/records.hpp"
#include "grammar/syntax/record.hpp"

namespace bmc::grammar {
namespace {

bool ends_record(char c) { return c == ',' || c == '/' || c == '\n' || c == ';' || c == '\0'; }

Iterator after_sign(Iterator at) { return *at == '+' || *at == '-' ? after_blanks(at + 1) : at; }

/// Whether a value stands at `at`, with nothing after it in its record.
bool is_last_value(Iterator at) {
  at = after_sign(at);
  const std::string_view token = is_letter(*at) ? word_at(at) : number_at(at);
  return !token.empty() && ends_record(*after_blanks(end_of(token)));
}

/// In `a .5` the dot begins the value; in `a .5 7` and `a .5.b 7` it goes on with the key.
bool begins_value(Iterator dot) {
  const Iterator end = end_of(number_at(dot));
  return !is_label_part(*end) && *end != '.' && !is_last_value(after_blanks(end));
}

void read_scalar(Scanner& in, ast::DataList& data) {
  const auto value = read_value(in);
  if (!value) in.expected("a number", "A scalar has one value, as in / 90 /.");
  add_record(in, data, *value);
  if (*in.next() != '/') in.expected("'/'", "A scalar has one value. Formulas belong in an assignment.");
}

/// Under `$onDelim` a blank may stand for a dot, so a key that began at `parts[first]` goes on while it is too short.
bool key_goes_on(Scanner& in, const ast::DataList& data, std::size_t first, std::size_t dimension) {
  return data.parts.size() - first < dimension && !data.parts.back().is_pattern && !ends_record(*in.next_on_line()) &&
         in.dialect(in.cursor()).is_on(Switch::delimited);
}

void read_element(Scanner& in, KeyReader& keys, ast::DataList& data, std::size_t dimension) {
  const Offset at = in.offset(in.next());
  const std::size_t first = data.parts.size();
  do {
    keys.read(data.parts);
  } while (key_goes_on(in, data, first, dimension));
  if (!is_blank(*in.cursor()) && !is_quote(*in.cursor()) && !ends_record(*in.cursor())) {
    in.expected("',' or '/'", "Put a label with special characters in quotes.");
  }
  const bool is_bare = !is_quote(*in.next_on_line());
  if (const std::string_view text = in.text(); !text.empty()) {
    data.element_texts.push_back({static_cast<std::uint32_t>(data.records.size()), std::string(text)});
    if (is_bare) data.element_texts.back().bare_at = in.span(text).begin;
  }
  data.records.push_back({static_cast<std::uint32_t>(data.parts.size()), at});
}

void read_entry(Scanner& in, KeyReader& keys, ast::DataList& data, std::size_t dimension) {
  const Iterator at = in.next();
  const std::size_t first = data.parts.size();
  do {
    keys.read(data.parts, begins_value);
  } while (key_goes_on(in, data, first, dimension) && !is_last_value(in.next_on_line()));
  const std::string_view key(at, in.cursor());
  in.accept('=');
  if (ends_record(*in.next_on_line())) {
    in.fail(key, fmt::format("'{}' has no value", key),
            "Write a key and its number on one line, as in a.b 1.5, with a decimal point.");
  }
  const auto value = read_value(in);
  if (!value) in.expected("a number", "Write a key and its number, as in a.b 1.5.");
  add_record(in, data, *value);
}

/// Makes room for a record like the first on each line up to the next slash, so that a long list is not copied as it
/// grows.
void reserve_rest(const Scanner& in, ast::DataList& data) {
  const std::string_view rest(in.cursor(), in.end());
  const std::string_view list = rest.substr(0, rest.find('/'));
  const std::size_t records = 1 + std::count(list.begin(), list.end(), '\n');
  data.records.reserve(records);
  data.parts.reserve(std::min(records * data.parts.size(), list.size()));
}

}  // namespace

std::optional<ast::DataList> read_data_list(Scanner& in, ast::SymbolKind kind, std::size_t dimension) {
  using ast::SymbolKind;
  if (!in.accept('/')) return std::nullopt;
  const std::string_view opening(in.cursor() - 1, 1);
  const bool is_set = kind == SymbolKind::set || kind == SymbolKind::singleton_set;
  const bool is_scalar =
      kind == SymbolKind::scalar || (kind == SymbolKind::parameter && dimension == 0 && is_last_value(in.next()));
  if (auto data = is_scalar ? std::nullopt : read_csv_list(in, kind, dimension)) {
    if (!in.accept('/')) in.expected("'/'", "End the list with '/' after its CSV data.");
    return data;
  }
  ast::DataList data;
  KeyReader keys(in, data, kind);
  while (!in.accept('/')) {
    in.seek(in.next());
    if (*in.cursor() == ';' || in.cursor() == in.end()) {
      in.fail(opening, "this list is never closed", "End it with '/'. Put explanatory text that has a '/' in quotes.");
    }
    if (is_scalar) {
      read_scalar(in, data);
    } else if (is_set) {
      read_element(in, keys, data, dimension);
    } else {
      read_entry(in, keys, data, dimension);
    }
    if (data.records.size() == 1) reserve_rest(in, data);
    in.accept(',');
  }
  return data;
}

}  // namespace bmc::grammar

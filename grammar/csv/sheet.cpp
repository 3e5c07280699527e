#include "grammar/csv/sheet.hpp"

#include <array>

#include "grammar/syntax/keywords.hpp"
#include "grammar/text/take.hpp"

namespace bmc::grammar {
namespace {

/// The position in `line` of the first `sign` outside quotes.
std::size_t find_unquoted(std::string_view line, char sign) {
  for (std::size_t at = 0; at < line.size(); at += std::max<std::size_t>(1, quoted_size(line, at))) {
    if (line[at] == sign) return at;
  }
  return std::string_view::npos;
}

/// Where the data ends in this line of a declaration: at a slash, or at a semicolon that nothing follows.
std::size_t find_terminator(std::string_view line, char terminator) {
  if (terminator == '/') return find_unquoted(line, '/');
  const std::string_view text = trimmed(line);
  if (text.ends_with(';')) return end_of(text) - 1 - line.data();
  const bool is_statement = !text.empty() && begins_statement(begin_of(text)) &&
                            is_letter(*after_blanks(end_of(word_at(begin_of(text))))) &&
                            text.find(',') > text.find('(');
  return is_statement ? 0 : std::string_view::npos;
}

/// In the order of preference: a file with semicolons may also have commas, as decimal marks.
constexpr std::string_view separators = "\t;|,";

/// Whether `sign` parts two cells of `line`. Tabs that pad other separators, and a closing semicolon, do not.
bool separates(std::string_view line, char sign) {
  const std::size_t at = find_unquoted(line, sign);
  if (at == std::string_view::npos) return false;
  const std::string_view before = trimmed(line.substr(0, at));
  const std::string_view after = trimmed(line.substr(at + 1));
  if (sign == ';') return !after.empty() || before.find(',') == std::string_view::npos;
  if (sign != '\t') return true;
  const bool indents = before.empty() && after.find('\t') == std::string_view::npos;
  return !indents && !after.empty() && after.find_first_of(",;") != 0 && !before.ends_with(',') &&
         !before.ends_with(';');
}

}  // namespace

char detect_separator(std::string_view text) {
  std::array<int, separators.size()> lines{};
  int separated = 0;
  for (int sampled = 0; !text.empty() && sampled < 1000; ++sampled) {
    const std::string_view line = take_line(text);
    const auto before = lines;
    for (std::size_t k = 0; k < separators.size(); ++k) lines[k] += separates(line, separators[k]) ? 1 : 0;
    separated += lines == before ? 0 : 1;
  }
  for (std::size_t k = 0; k < separators.size(); ++k) {
    if (lines[k] > 0 && (2 * lines[k] > separated || lines[k] >= lines.back())) return separators[k];
  }
  return '\0';
}

char take_declared_separator(std::string_view& text) {
  std::string_view rest = text;
  std::string_view line = take_line(rest);
  if (line.starts_with('"')) line.remove_prefix(1);
  if (line.size() < 5 || !same_word(line.substr(0, 4), "sep=")) return '\0';
  text = rest;
  return line[4];
}

std::optional<Sheet> Sheet::find(const Scanner& in, char terminator) {
  Iterator begin = in.next();
  if (begin == in.end() || !in.dialect(begin).is_on(Switch::delimited)) return std::nullopt;
  if (*in.next_on_line() == '\n') {
    while (begin[-1] != '\n') --begin;  // A tab may end the first cell.
  }
  const SourceFile* declared_in = &in.map().file_at(in.offset(in.cursor() - 1));
  const bool is_csv_file = in.map().file_at(in.offset(begin)).is_csv();
  Iterator end = begin;
  for (std::string_view rest(begin, in.end()); !rest.empty() && in.dialect(end).is_on(Switch::delimited);) {
    const std::string_view line = take_line(rest);
    const bool is_typed = &in.map().file_at(in.offset(end)) == declared_in;
    if (const std::size_t stop = is_typed ? find_terminator(line, terminator) : std::string_view::npos;
        stop != std::string_view::npos) {
      end += stop;
      break;
    }
    end = rest.data();
  }
  std::string_view text(begin, end);
  char separator = take_declared_separator(text);
  if (separator == '\0') separator = detect_separator(text);
  if (separator == '\t' && !is_csv_file && &in.map().file_at(in.offset(begin)) == declared_in) return std::nullopt;
  if (separator == '\0') {
    // With no separator this is GAMS's own layout, or else a file with one column.
    if (!is_csv_file || terminator != '/') return std::nullopt;
    separator = ',';
  }
  if (const std::size_t last = text.find_last_not_of(" \t\n");
      separator == ',' && last != std::string_view::npos && text[last] == terminator) {
    text = text.substr(0, last);
  }
  return Sheet(in, text, separator);
}

bool Sheet::next(Row& row) {
  row.cells.clear();
  while (row.cells.empty() && !rest_.empty()) {
    do {
      row.cells.push_back(take_cell());
    } while (take(rest_, 1) == std::string_view(&separator_, 1));
    row.width = row.cells.size();
    while (!row.cells.empty() && row.cells.back().text.empty()) row.cells.pop_back();
  }
  return !row.cells.empty();
}

Cell Sheet::take_cell() {
  take_while(rest_, [&](char c) { return is_padding(c); });
  if (rest_.starts_with("=\"")) take(rest_, 1);  // Keeps a spreadsheet from dropping the zeros of ="007".
  if (!rest_.empty() && is_quote(rest_.front())) {
    if (const auto cell = take_quoted_cell()) return *cell;
  }
  return {trimmed(take_while(rest_, [&](char c) { return !ends_cell(c); }))};
}

/// A single quote may also be an apostrophe, as in 's-Hertogenbosch.
std::optional<Cell> Sheet::take_quoted_cell() {
  const char quote = rest_.front();
  const std::array<char, 2> stops{quote, quote == '"' ? quote : '\n'};
  const std::string_view stop(stops.data(), stops.size());
  std::size_t closing = rest_.find_first_of(stop, 1);
  while (closing < rest_.size() - 1 && rest_[closing] == quote && rest_[closing + 1] == quote) {
    closing = rest_.find_first_of(stop, closing + 2);
  }
  if (closing != std::string_view::npos && rest_[closing] == quote) {
    std::string_view after = rest_.substr(closing + 1);
    take_while(after, [&](char c) { return is_padding(c); });
    if (after.empty() || ends_cell(after.front())) {
      const Cell cell{trimmed(rest_.substr(1, closing - 1)), true};
      rest_ = after;
      return cell;
    }
  }
  if (quote == '\'') return std::nullopt;
  in_->fail(rest_.substr(0, 1), "this quote does not close at the end of its cell",
            "Put the whole cell between quotes, and double any quote inside it.");
}

}  // namespace bmc::grammar

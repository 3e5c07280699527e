#include "runtime/formats/lp_names.hpp"

#include <algorithm>
#include <vector>

#include "grammar/text/take.hpp"

namespace bmc {
namespace {

constexpr auto npos = std::string_view::npos;

/// Of the brackets that open `text`, with what they hold; 0 if they do not close. Keys such as `[New York]` and
/// `(1, 2)` may hold blanks.
std::size_t bracketed_size(std::string_view text) {
  constexpr std::size_t longest_name = 255;
  const char closing = grammar::closing_bracket(text.front());
  if (closing == '\0') return 0;
  int depth = 0;
  for (std::size_t k = 0; k < std::min(text.size(), longest_name) && text[k] != '\n'; ++k) {
    if (grammar::is_blank(text[k]) && closing != ']' && text[k - 1] != ',') return 0;
    depth += text[k] == text.front() ? 1 : text[k] == closing ? -1 : 0;
    if (depth == 0) return k + 1;
  }
  return 0;
}

/// The names that the compact dialect finds in a word: `x` and `y` in `2x-y`.
std::vector<std::string_view> names_within(std::string_view word) {
  std::vector<std::string_view> names;
  while (true) {
    grammar::take_while(word, [](char c) { return grammar::is_digit(c) || c == '.' || c == '+' || c == '-'; });
    if (word.empty()) return names;
    names.push_back(grammar::take(word, std::max<std::size_t>(1, lp_name_size(word, LpDialect::compact))));
  }
}

/// A sum without blanks, typed into a file that a program wrote.
std::optional<std::string> doubt_about_spaced(const NameList& columns) {
  for (int column = 0; column < columns.size(); ++column) {
    const std::string& name = columns[column];
    if (!grammar::is_digit(name.front()) && lp_name_size(name, LpDialect::compact) == name.size()) continue;
    const auto is_column = [&](std::string_view part) {
      return part == "*" || part == "^" || columns.find(part).has_value();
    };
    if (!std::ranges::all_of(names_within(name), is_column)) continue;
    return cited(name) + " is read as one name. If it is meant as terms, put blanks between their parts.";
  }
  return std::nullopt;
}

template <class Visit>
void for_each_word(std::string_view text, const Visit& visit) {
  while (!text.empty()) {
    std::string_view line = grammar::take_line(text);
    for (grammar::drop_blanks(line); !line.empty() && line.front() != '\\'; grammar::drop_blanks(line))
      visit(grammar::take(line, std::max<std::size_t>(1, lp_name_size(line, LpDialect::spaced))));
  }
}

/// A hyphen in a file that has blanks around its other signs, beside a name that never stands alone.
std::optional<std::string> doubt_about_compact(std::string_view text, const NameList& columns) {
  std::vector<std::string_view> hyphenated;
  bool is_spaced = true;
  for_each_word(text, [&](std::string_view word) {
    const std::size_t size = grammar::is_letter(word.front()) ? lp_name_size(word, LpDialect::compact) : word.size();
    if (size == word.size() || same_word(word, "semi-continuous")) return;
    is_spaced = is_spaced && word.find_first_of("+<>=", size) == npos;
    if (word[size] == '-') hyphenated.push_back(word);
  });
  if (!is_spaced || hyphenated.empty()) return std::nullopt;
  std::vector<bool> stands_alone(columns.size());
  for_each_word(text, [&](std::string_view word) {
    const std::vector<std::string_view> names = names_within(word);
    if (names.size() != 1 || !word.ends_with(names.front())) return;
    if (const std::optional<int> column = columns.find(names.front())) stands_alone[*column] = true;
  });
  const auto is_fragment = [&](std::string_view name) {
    const std::optional<int> column = columns.find(name);
    return column && !stands_alone[*column];
  };
  for (const std::string_view word : hyphenated) {
    if (std::ranges::any_of(names_within(word), is_fragment))
      return cited(word) + " is read as a difference. If it is one name, write `_` for its `-`.";
  }
  return std::nullopt;
}

}  // namespace

LpDialect declared_dialect(std::string_view text) {
  for (const std::string_view line : leading_comments(text, '\\')) {
    for (const char* mark : {"LP format - for model browsing", "SCIP STATISTICS", "File written by HiGHS"}) {
      if (line.find(mark) != npos) return LpDialect::spaced;
    }
  }
  const bool is_from_linopy = text.starts_with("min\n\nobj:\n\n") || text.starts_with("max\n\nobj:\n\n");
  return is_from_linopy ? LpDialect::spaced : LpDialect::compact;
}

bool may_be_from_pulp(std::string_view text) {
  const std::string_view title = grammar::take_line(text);
  const std::string_view sense = grammar::take_line(text);
  return title.starts_with("\\* ") && title.ends_with(" *\\") && (sense == "Minimize" || sense == "Maximize") &&
         !text.empty() && !grammar::is_blank(text.front());
}

std::size_t lp_name_size(std::string_view text, LpDialect dialect) {
  const std::string_view ends = dialect == LpDialect::spaced ? " \t\n:" : " \t\n:\\+-<>=*^";
  std::size_t size = 0;
  while (size < text.size() && ends.find(text[size]) == npos)
    size += size == 0 ? 1 : std::max<std::size_t>(1, bracketed_size(text.substr(size)));
  return size;
}

std::optional<std::string> doubt_about_names(std::string_view text, const NameList& columns, LpDialect dialect) {
  return dialect == LpDialect::spaced ? doubt_about_spaced(columns) : doubt_about_compact(text, columns);
}

}  // namespace bmc

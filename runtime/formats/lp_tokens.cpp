#include "runtime/formats/lp_tokens.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "grammar/portable/read_double.hpp"
#include "grammar/text/take.hpp"

namespace bmc {
namespace {

using Kind = LpToken::Kind;

/// Of two that begin alike, the longer comes first.
constexpr auto headings = std::to_array<std::pair<std::string_view, Kind>>({
    {"minimize", Kind::minimize},
    {"minimise", Kind::minimize},
    {"minimum", Kind::minimize},
    {"min", Kind::minimize},
    {"maximize", Kind::maximize},
    {"maximise", Kind::maximize},
    {"maximum", Kind::maximize},
    {"max", Kind::maximize},
    {"subject to", Kind::subject_to},
    {"such that", Kind::subject_to},
    {"s.t.", Kind::subject_to},
    {"st.", Kind::subject_to},
    {"st", Kind::subject_to},
    {"lazy constraints", Kind::subject_to},
    {"user cuts", Kind::subject_to},
    {"bounds", Kind::bounds},
    {"bound", Kind::bounds},
    {"generals", Kind::generals},
    {"general", Kind::generals},
    {"gen", Kind::generals},
    {"integers", Kind::generals},
    {"integer", Kind::generals},
    {"ints", Kind::generals},
    {"int", Kind::generals},
    {"binaries", Kind::binaries},
    {"binary", Kind::binaries},
    {"bin", Kind::binaries},
    {"semi-continuous", Kind::semicontinuous},
    {"semicontinuous", Kind::semicontinuous},
    {"semis", Kind::semicontinuous},
    {"semi", Kind::semicontinuous},
    {"sos", Kind::sos},
    {"end", Kind::end},
});

/// Under `Generals` or `Binaries`, their words would pass for variables.
constexpr auto unread_headings = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"general constraints", "general constraints and piecewise costs"},
    {"general constraint", "general constraints and piecewise costs"},
    {"gencons", "general constraints and piecewise costs"},
    {"pwlobj", "general constraints and piecewise costs"},
    {"pwl", "general constraints and piecewise costs"},
    {"scenario", "Gurobi's scenarios"},
});

constexpr std::string_view gaps = " \t\n\\";
constexpr auto npos = std::string_view::npos;

/// Of the phrase at the start of `text`, in any case and with any blanks between its words; 0 if it is not there.
std::size_t phrase_size(std::string_view text, std::string_view phrase) {
  std::string_view rest = text;
  while (!phrase.empty()) {
    grammar::drop_blanks(rest);
    const std::string_view word = grammar::take(phrase, phrase.find(' '));
    grammar::drop_blanks(phrase);
    if (!same_word(grammar::take(rest, word.size()), word)) return 0;
    if (!rest.empty() && gaps.find(rest.front()) == npos) return 0;
  }
  return text.size() - rest.size();
}

std::size_t number_size(std::string_view text) {
  double value = 0;
  return read_double(text.data(), text.data() + text.size(), value).ptr - text.data();
}

/// Of a word that begins its line.
std::size_t indent(const TextFile& file, std::string_view word) {
  const std::string_view before = file.text().substr(0, word.data() - file.text().data());
  return before.size() - (before.rfind('\n') + 1);
}

}  // namespace

bool is_lp_keyword(std::string_view name) {
  const auto is_name = [&](const auto& heading) { return same_word(name, heading.first); };
  return std::ranges::any_of(headings, is_name) || std::ranges::any_of(unread_headings, is_name) ||
         grammar::is_one_of(name, "free inf infinity nan subject such to s1 s2");
}

LpToken LpTokens::take() { return std::exchange(next_, scan()); }

LpToken LpTokens::cut(Kind kind, std::size_t length) {
  const LpToken token{kind, rest_.substr(0, length)};
  rest_.remove_prefix(token.text.size());
  return token;
}

LpToken LpTokens::scan() {
  bool starts_line = rest_.size() == file_.text().size();
  while (!rest_.empty() && gaps.find(rest_.front()) != std::string_view::npos) {
    starts_line = starts_line || rest_.front() == '\n';
    rest_.remove_prefix(rest_.front() == '\\' ? std::min(rest_.size(), rest_.find('\n')) : 1);
  }
  if (rest_.empty()) return {Kind::end_of_file, file_.end()};
  if (starts_odd_name()) return scan_word(starts_line);
  if (rest_.starts_with("->") || rest_.starts_with("<->") || std::string_view("[*^").find(rest_.front()) != npos) {
    file_.refuse(rest_.substr(0, 1), "quadratic terms and indicators are not supported",
                 rest_.front() == '*' ? "bmc reads linear models; a factor needs no `*`" : "bmc reads linear models");
  }
  if (rest_.starts_with("<=") || rest_.starts_with("=<")) return cut(Kind::at_most, 2);
  if (rest_.starts_with(">=") || rest_.starts_with("=>")) return cut(Kind::at_least, 2);
  if (rest_.starts_with("==")) return cut(Kind::equal, 2);
  constexpr std::array kinds{Kind::plus, Kind::minus, Kind::at_most, Kind::at_least, Kind::equal, Kind::colon};
  if (const std::size_t k = std::string_view("+-<>=:").find(rest_.front()); k != npos) return cut(kinds.at(k), 1);
  if (rest_.front() != '.' && !grammar::is_digit(rest_.front())) return scan_word(starts_line);
  if (starts_line && rest_.substr(lp_name_size(rest_, dialect_)).starts_with(':')) return scan_word(starts_line);
  return cut(Kind::number, std::max<std::size_t>(1, number_size(rest_)));
}

/// A spaced file may have names such as `2nd` and `-x`.
bool LpTokens::starts_odd_name() const {
  const bool is_signed = rest_.front() == '+' || rest_.front() == '-';
  if (dialect_ != LpDialect::spaced || (!is_signed && rest_.front() != '.' && !grammar::is_digit(rest_.front())))
    return false;
  const std::string_view word = rest_.substr(0, lp_name_size(rest_, dialect_)).substr(is_signed ? 1 : 0);
  return !word.empty() && word != ">" && number_size(word) != word.size();
}

/// In a spaced file a name may even hold colons, as a time of day does. The colon that ends a label is left out.
std::string_view LpTokens::next_word(bool starts_line) const {
  const std::string_view to_colon = rest_.substr(0, lp_name_size(rest_, dialect_));
  if (dialect_ == LpDialect::compact) return to_colon;
  std::size_t size = to_colon.size();
  std::size_t last_colon = size;
  while (rest_.substr(size).starts_with(':') && !rest_.substr(size).starts_with("::")) {
    last_colon = size;
    size += 1 + lp_name_size(rest_.substr(size + 1), dialect_);
  }
  const std::string_view word = rest_.substr(0, size);
  if (word.ends_with(':') || heading_.kind == Kind::sos) return word.substr(0, last_colon);
  return starts_line && heading_.kind == Kind::subject_to && !columns_.find(word) ? to_colon : word;
}

LpToken LpTokens::scan_word(bool starts_line) {
  const std::string_view word = next_word(starts_line);
  const std::size_t after = std::min(rest_.size(), rest_.find_first_not_of(" \t", word.size()));
  if (rest_.substr(after).starts_with(':')) {
    rest_.remove_prefix(after + 1);
    return {Kind::label, word};
  }
  if (const std::optional<LpToken> heading = starts_line ? scan_heading() : std::nullopt) return heading_ = *heading;
  if (word.starts_with('(') && word.find(')') == npos)
    file_.refuse(word.substr(0, 1), "an LP file cannot group terms in parentheses", "multiply them out");
  return cut(same_word(word, "inf") || same_word(word, "infinity") ? Kind::number : Kind::name, word.size());
}

std::optional<LpToken> LpTokens::scan_heading() {
  for (const auto& [phrase, what] : unread_headings) {
    const std::string_view word = rest_.substr(0, phrase_size(rest_, phrase));
    if (word.empty() || columns_.find(word) || is_name_after_all(word, Kind::end)) continue;
    // Among rows and bounds, it would rather be a new variable.
    if (heading_.kind < Kind::generals && indent(file_, word) > indent(file_, heading_.text)) continue;
    file_.refuse(word, std::string(what) + " are not supported", "bmc reads linear models");
  }
  for (const auto& [phrase, kind] : headings) {
    const std::size_t size = phrase_size(rest_, phrase);
    if (size == 0 || is_name_after_all(rest_.substr(0, size), kind)) continue;
    const LpToken heading = cut(kind, size);
    for (const char* level : {"1", "2", "3"}) {  // Gurobi says how lazy they are.
      const std::size_t end = phrase == "lazy constraints" ? phrase_size(rest_, level) : 0;
      if (end > 0 && rest_.substr(end).starts_with('\n')) rest_.remove_prefix(end);
    }
    return heading;
  }
  return std::nullopt;
}

/// Whether a word at the start of a line, though spelt as a heading, is a variable such as `gen`, `bin` or `max`.
bool LpTokens::is_name_after_all(std::string_view word, Kind kind) const {
  if (heading_.text.empty()) return false;
  std::string_view rest = rest_.substr(word.size());
  grammar::drop_blanks(rest);
  const bool is_known = columns_.find(word).has_value();
  const bool precedes_sign = rest.starts_with('+') || rest.starts_with('-');
  const bool is_deeper = indent(file_, word) > indent(file_, heading_.text);
  const bool may_precede_sign =
      (kind == Kind::subject_to || kind == Kind::bounds) && !(is_deeper && next_.ends_section());
  if (next_.is_sign() || (precedes_sign && (is_known || !may_precede_sign))) return true;
  if (rest.substr(0, 1).find_first_of("<>=") != npos || phrase_size(rest, "free") > 0) return true;
  if (is_deeper) return is_known || dialect_ == LpDialect::spaced;
  // PuLP indents nothing, but gives its headings a capital.
  const auto is_lower = [](std::string_view text) { return grammar::to_lower(text.front()) == text.front(); };
  return is_known && (kind == heading_.kind || (is_lower(word) && !is_lower(heading_.text)));
}

}  // namespace bmc

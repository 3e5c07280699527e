#include "grammar/syntax/scanner.hpp"

#include <fmt/core.h>

#include "grammar/limits.hpp"
#include "grammar/numbers/extended.hpp"
#include "grammar/portable/read_double.hpp"
#include "grammar/syntax/keywords.hpp"
#include "grammar/text/take.hpp"

namespace bmc::grammar {
namespace {

Iterator after_digits(Iterator at) {
  while (is_digit(*at)) ++at;
  return at;
}

/// What a message calls the token at `at`: a number, a word, a relation, a `%name%` or one character.
std::string_view token_at(Iterator at) {
  const std::string_view number = number_at(at);
  Iterator end = end_of(number);
  while (is_name_part(*end)) ++end;
  if (end != at) return {at, end};
  const std::string_view inner = word_at(at + 1);
  if ((*at == '%' || *at == '=') && !inner.empty() && *end_of(inner) == *at) return {at, end_of(inner) + 1};
  for (++end; is_continuation(*end);) ++end;
  return {at, end};
}

}  // namespace

std::string_view word_at(Iterator at) {
  Iterator end = at;
  if (is_letter(*end)) {
    while (is_name_part(*end)) ++end;
  }
  return {at, end};
}

std::string_view number_at(Iterator at) {
  if (!is_digit(*at) && (*at != '.' || !is_digit(at[1]))) return {at, at};
  Iterator end = after_digits(at);
  if (*end == '.' && end[1] != '.') end = after_digits(end + 1);  // `e$1..` ends in `..`, not in `1.`.
  if (to_lower(*end) == 'e') {
    const Iterator exponent = end + (end[1] == '+' || end[1] == '-' ? 2 : 1);
    if (is_digit(*exponent)) end = after_digits(exponent);
  }
  return {at, end};
}

std::optional<double> special_value(std::string_view word) {
  if (same_word(word, "inf")) return infinity;
  if (same_word(word, "eps")) return eps_value;
  if (same_word(word, "na")) return na_value;
  if (same_word(word, "undf")) return undf_value;
  return std::nullopt;
}

bool Scanner::accept(std::string_view token) {
  Iterator at = next();
  for (const char c : token) {
    if (to_lower(*at++) != c) return false;
  }
  if (is_name_part(token.back()) && is_name_part(*at)) return false;
  cursor_ = at;
  return true;
}

std::optional<ast::Name> Scanner::word() {
  const std::string_view token = word_at(next());
  if (token.empty()) return std::nullopt;
  cursor_ = end_of(token);
  return ast::Name{std::string(token), span(token)};
}

std::optional<ast::Name> Scanner::name() { return begins_statement(next()) ? std::nullopt : word(); }

std::optional<ast::Name> Scanner::set_name() { return accept('*') ? ast::Name{"*", span({cursor_ - 1, 1})} : name(); }

std::optional<double> Scanner::number() {
  const std::string_view token = number_at(next());
  if (token.empty()) return std::nullopt;
  double value = 0;
  if (read_double(begin_of(token), end_of(token), value).ec != std::errc()) {
    fail(token, "this number is out of range", "Keep its size between 1e-300 and 1e300, or write 0 or INF.");
  }
  cursor_ = end_of(token);
  return value;
}

std::optional<std::string_view> Scanner::quoted() {
  const Iterator opening = next();
  if (!is_quote(*opening)) return std::nullopt;
  Iterator end = opening + 1;
  for (; *end != *opening; ++end) {
    if (*end == '\n' || *end == '\0') {
      fail({opening, end}, "this quote is never closed", fmt::format("Add the closing {} on the same line.", *opening));
    }
  }
  cursor_ = end + 1;
  return std::string_view(opening + 1, end);
}

std::optional<std::string_view> Scanner::label() {
  const Iterator at = next();
  if (const std::string_view plain = label_at(at); !plain.empty()) {
    cursor_ = end_of(plain);
    return plain;
  }
  const auto inner = quoted();
  if (!inner) return std::nullopt;
  return without_trailing_blanks(*inner);
}

std::string_view Scanner::text(std::string_view ends) {
  const Iterator at = next_on_line();
  if (is_quote(*at)) return *quoted();
  Iterator end = at;
  while (*end != '\n' && *end != '\0' && ends.find(*end) == std::string_view::npos) ++end;
  const std::string_view plain = without_trailing_blanks({at, end});
  if (!plain.empty()) cursor_ = end_of(plain);
  return plain;
}

void Scanner::close_bracket(Iterator opening) {
  const char closing = closing_bracket(*opening);
  if (accept(closing)) return;
  const Location opened = map_.locate(span({opening, 1}));
  expected(fmt::format("'{}'", closing),
           fmt::format("Close the '{}' of line {}, column {}, or add the missing operator or comma.", *opening,
                       opened.line, opened.column));
}

void Scanner::fail(Span span, std::string cause, std::string remedy) const {
  throw InputError({map_.locate(span), std::move(cause), std::move(remedy)});
}

void Scanner::fail(std::string_view token, std::string cause, std::string remedy) const {
  fail(span(token), std::move(cause), std::move(remedy));
}

void Scanner::expected(std::string_view what, std::string_view remedy) const {
  if (next() == end_) {
    fail({cursor_, cursor_}, fmt::format("expected {}, but the file ends", what), std::string(remedy));
  }
  const std::string_view token = token_at(next());
  if (token.size() > 2 && token.front() == '%') {
    fail(token, fmt::format("{} is not defined", token),
         fmt::format("Define it with -D {}=VALUE.", token.substr(1, token.size() - 2)));
  }
  if (token == "^") remedy = "Write a power as a**b.";
  constexpr std::size_t longest_shown = 64;
  fail(token,
       fmt::format("expected {}, but found {}", what,
                   is_quote(token.front()) ? "quoted text" : fmt::format("'{}'", token.substr(0, longest_shown))),
       static_cast<unsigned char>(token.front()) > 127
           ? "Outside labels and explanatory text, use plain ASCII letters, blanks, quotes and signs."
           : std::string(remedy));
}

Scanner::Level::Level(Scanner& in) : in_(in) {
  if (in.depth_ == max_nesting) {
    in.fail({in.cursor_ - 1, 1}, fmt::format("this is nested more than {} levels deep", max_nesting),
            "Split it into several statements.");
  }
  ++in.depth_;
}

}  // namespace bmc::grammar

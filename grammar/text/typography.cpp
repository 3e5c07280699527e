#include "grammar/text/typography.hpp"

#include <array>

#include "grammar/text/take.hpp"
#include "grammar/text/unicode.hpp"

namespace bmc::grammar {
namespace {

constexpr std::array<std::pair<std::u32string_view, std::string_view>, 5> plain_forms{{
    {U"\u00A0\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200A\u202F\u205F", " "},
    {U"\u3000", "  "},                         // The ideographic space is two columns wide.
    {U"\u2010\u2011\u2012\u2013\u2212", "-"},  // Hyphens, the en dash and the minus sign.
    {U"\u2217", "*"},
    {U"\u00AD\u200B\u200E\u200F\u202A\u202C\u2060\uFEFF", ""},
}};

std::string with_plain_signs(std::string_view line) {
  std::string result;
  while (!line.empty()) {
    std::string_view form = line;
    const auto character = static_cast<char32_t>(take_character(line));
    form.remove_suffix(line.size());
    for (const auto& [special, plain] : plain_forms) {
      if (character > 127 && special.find(character) != std::u32string_view::npos) form = plain;
    }
    result += character == U'\u2028' || character == U'\u2029' ? "\n" : form;
  }
  return result;
}

struct Quote {
  char plain = '\0';  ///< 0 if there is no quote.
  std::size_t size = 1;
};

Quote quote_at(std::string_view line, std::size_t at) {
  if (is_quote(line[at])) return {line[at]};
  const std::string_view three = line.substr(at, 3);
  if (three == "‘" || three == "’" || three == "‚") return {'\'', 3};
  if (three == "“" || three == "”" || three == "„") return {'"', 3};
  return {};
}

bool follows_letter(std::string_view line, std::size_t at) {
  // Quotes and signs beyond ASCII begin with 0xE2.
  return at > 0 &&
         (is_name_part(line[at - 1]) || (is_continuation(line[at - 1]) && (at < 3 || line[at - 3] != '\xE2')));
}

/// A straight quote is closed by its like if there is one. An apostrophe inside a word closes nothing.
std::size_t closing_quote(std::string_view line, std::size_t from, Quote opening) {
  if (const std::size_t like = line.find(opening.plain, from); opening.size == 1 && like != std::string_view::npos) {
    return like;
  }
  for (std::size_t at = from; at < line.size(); ++at) {
    const Quote quote = quote_at(line, at);
    if (quote.plain != opening.plain) continue;
    const bool precedes_letter = at + quote.size < line.size() && is_label_start(line[at + quote.size]);
    if (quote.plain == '"' || !precedes_letter || !follows_letter(line, at)) return at;
  }
  return std::string_view::npos;
}

/// Only quotes that open and close are made straight; those inside them are part of the text.
void append_with_plain_quotes(std::string& result, std::string_view line) {
  std::string unclosed;  // Once a kind of quote has no closing one, none after it has.
  for (std::size_t at = 0; at < line.size();) {
    const Quote quote = quote_at(line, at);
    const bool opens = quote.plain != '\0' && unclosed.find(quote.plain) == std::string::npos &&
                       (quote.plain == '"' || !follows_letter(line, at));
    const std::size_t closing = opens ? closing_quote(line, at + quote.size, quote) : std::string_view::npos;
    if (closing == std::string_view::npos) {
      if (opens) unclosed += quote.plain;
      result += line[at++];
      continue;
    }
    const std::string_view inner = line.substr(at + quote.size, closing - at - quote.size);
    const char plain = inner.find(quote.plain) == std::string_view::npos ? quote.plain : '"';
    result.append(1, plain).append(inner).append(1, plain);
    at = closing + quote_at(line, closing).size;
  }
}

}  // namespace

std::string plain_signs(std::string_view label) { return composed(with_plain_signs(label)); }

std::string plain_typography(std::string_view text) {
  std::string result;
  result.reserve(text.size() + 1);
  while (!text.empty()) {
    const std::string_view line = take_line(text);
    if (is_ascii(line)) {
      result += line;
    } else {
      append_with_plain_quotes(result, plain_signs(line));
    }
    result += '\n';
  }
  return result;
}

}  // namespace bmc::grammar

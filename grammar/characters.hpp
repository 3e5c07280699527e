// Character classes and letter case. Unlike those of <cctype> and X3, these take any byte and ignore the locale.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace bmc::grammar {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr char to_lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }
constexpr bool is_letter(char c) { return to_lower(c) >= 'a' && to_lower(c) <= 'z'; }
constexpr bool is_name_part(char c) { return is_letter(c) || is_digit(c) || c == '_'; }
constexpr bool is_blank(char c) { return c == ' ' || c == '\t'; }
constexpr bool is_quote(char c) { return c == '\'' || c == '"'; }
constexpr bool is_control(char c) {
  return (static_cast<unsigned char>(c) < ' ' && c != '\t' && c != '\n') || c == 127;
}
constexpr bool is_unprintable(char c) { return is_control(c) || c == '\t' || c == '\n'; }

/// A byte after the first of a UTF-8 character.
constexpr bool is_continuation(char c) { return (static_cast<unsigned char>(c) & 0xC0) == 0x80; }

constexpr std::size_t count_characters(std::string_view utf8) {
  std::size_t count = 0;
  for (const char c : utf8) count += is_continuation(c) ? 0 : 1;
  return count;
}

/// The first byte of a letter beyond ASCII. 0xC2 and 0xE2 begin spaces, quotes, dashes and signs instead.
constexpr bool is_foreign_letter(char c) {
  const auto byte = static_cast<unsigned char>(c);
  return byte > 0xC2 && byte != 0xE2;
}
constexpr bool is_label_start(char c) { return is_name_part(c) || is_foreign_letter(c); }
constexpr bool is_label_part(char c) { return is_label_start(c) || c == '+' || c == '-' || is_continuation(c); }

/// The bracket that closes `c`, or 0 if `c` opens none.
constexpr char closing_bracket(char c) {
  if (c == '(') return ')';
  if (c == '[') return ']';
  return c == '{' ? '}' : '\0';
}

inline std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = to_lower(c);
  return result;
}

inline std::string upper_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = is_letter(c) ? static_cast<char>(to_lower(c) - 'a' + 'A') : c;
  return result;
}

constexpr bool same_word(std::string_view a, std::string_view b) {
  if (a.size() != b.size()) return false;
  for (std::size_t k = 0; k < a.size(); ++k) {
    if (to_lower(a[k]) != to_lower(b[k])) return false;
  }
  return true;
}

/// Whether `word` is among the blank-separated `words`, ignoring case.
constexpr bool is_one_of(std::string_view word, std::string_view words) {
  for (std::size_t end = words.find(' '); end != std::string_view::npos; end = words.find(' ')) {
    if (same_word(word, words.substr(0, end))) return true;
    words.remove_prefix(end + 1);
  }
  return same_word(word, words);
}

}  // namespace bmc::grammar

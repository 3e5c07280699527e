#include "compiler/symbols/bare_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "grammar/characters.hpp"

namespace bmc::compiler {
namespace {

/// Split at blanks, and without what stands in brackets: `y(i) z` has the words `y` and `z`.
std::vector<std::string_view> words_of(std::string_view text) {
  std::vector<std::string_view> words;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of(" \t"), text.size());
    const std::string_view word = text.substr(0, std::min(end, text.substr(0, end).find('(')));
    if (!word.empty()) words.push_back(word);
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return words;
}

/// The word in lower case, with `#` for each number, and `?` for a letter that is a whole label.
std::string pattern_of(std::string_view word) {
  std::string pattern;
  for (std::size_t k = 0; k < word.size(); ++k) {
    const bool is_alone = (k == 0 || word[k - 1] == '.') && (k + 1 == word.size() || word[k + 1] == '.');
    if (grammar::is_digit(word[k])) {
      if (!pattern.ends_with('#')) pattern += '#';
    } else {
      pattern += is_alone && grammar::is_letter(word[k]) ? '?' : grammar::to_lower(word[k]);
    }
  }
  return pattern;
}

std::string_view start_of_range(std::string_view word) { return word.substr(0, word.find('*')); }

}  // namespace

bool mentions(std::string_view text, std::string_view word) {
  for (const std::string_view each : words_of(text)) {
    const std::string_view first = start_of_range(each);
    if (first == each ? grammar::same_word(each, word) : pattern_of(first) == pattern_of(word)) return true;
  }
  return false;
}

bool could_be_labels(std::string_view text) {
  return grammar::is_label_start(text.front()) && std::all_of(text.begin(), text.end(), [](char c) {
           return grammar::is_label_part(c) || grammar::is_blank(c) || grammar::is_quote(c) || c == '.' || c == '*';
         });
}

bool resembles(std::string_view text, std::string_view label) {
  for (const std::string_view each : words_of(text)) {
    const std::string_view word = start_of_range(each);
    // `/ 1 1990, 2 1991 /` numbers the years, and `/ usa USA /` spells a label.
    if (word.size() > label.size() + 1 || grammar::same_word(word, label)) return false;
    if (pattern_of(word) != pattern_of(label)) return false;
  }
  return true;
}

std::string read_as_text(std::string_view text, std::string_view owner) {
  std::size_t length = std::min<std::size_t>(text.size(), 40);
  while (length < text.size() && grammar::is_continuation(text[length])) ++length;
  return fmt::format("'{}{}' was read as the text of '{}'", text.substr(0, length), length < text.size() ? "..." : "",
                     owner);
}

}  // namespace bmc::compiler

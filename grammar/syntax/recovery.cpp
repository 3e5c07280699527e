#include "grammar/syntax/recovery.hpp"

#include <cstring>
#include <set>

#include "grammar/syntax/keywords.hpp"

namespace bmc::grammar {
namespace {

/// A quote that its line does not close is an apostrophe, or the error itself.
Iterator last_of_quoted(Iterator opening) {
  const Iterator closing = opening + 1 + std::strcspn(opening + 1, *opening == '"' ? "\"\n" : "'\n");
  return *closing == *opening ? closing : opening;
}

}  // namespace

Iterator end_of_broken(Iterator start, Iterator fault, Iterator end) {
  const std::string_view keyword = word_at(start);
  const bool has_body = is_one_of(keyword, "loop while for if repeat callback");
  if (has_body && closing_bracket(*after_space(end_of(keyword))) == '\0') return end;
  int depth = 0;
  bool may_have_body = has_body;
  for (Iterator at = start; at != end; ++at) {
    if (is_quote(*at)) at = last_of_quoted(at);
    if (closing_bracket(*at) != '\0') ++depth;
    if (*at == ')' || *at == ']' || *at == '}') --depth;
    // A missing semicolon may have drawn in a loop.
    if (at > start && !is_name_part(at[-1]) && is_one_of(word_at(at), "loop while for if callback"))
      may_have_body = may_have_body || closing_bracket(*after_space(end_of(word_at(at)))) != '\0';
    if (*at != ';' || at < fault || (may_have_body && depth > 0)) continue;
    return at + 1;
  }
  return end;
}

std::vector<std::string> words_to_doubt(Iterator begin, Iterator end) {
  // Two words in a row begin no assignment and no equation, so the first may be a misspelt keyword.
  bool declares = !begins_statement(begin) && !word_at(after_space(end_of(word_at(begin)))).empty();
  std::set<std::string> words;
  for (Iterator at = begin; at < end;) {
    const std::string_view word = word_at(at);
    declares = declares || symbol_kind(word) || is_one_of(word, "table tables alias model models file files random");
    if (declares && !word.empty()) words.insert(lower_case(word));
    at = word.empty() ? at + 1 : end_of(word);
  }
  return {words.begin(), words.end()};
}

}  // namespace bmc::grammar

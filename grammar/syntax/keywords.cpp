#include "grammar/syntax/keywords.hpp"

#include <vector>

#include "grammar/syntax/scanner.hpp"
#include "grammar/wording/suggestion.hpp"

namespace bmc::grammar {
namespace {

constexpr std::string_view other_statements =
    "table tables alias model models solve display abort option options loop while for repeat if else elseif until "
    "endloop endwhile endfor endif execute execute_load execute_loaddc execute_loadpoint execute_loadhandle "
    "execute_unload execute_unloaddi";

bool declares_variables(Iterator at) {
  std::string_view word = word_at(at);
  if (variable_type(word)) word = word_at(after_space(end_of(word)));
  return symbol_kind(word) == ast::SymbolKind::variable;
}

}  // namespace

std::optional<ast::SymbolKind> symbol_kind(std::string_view word) {
  using enum ast::SymbolKind;
  if (!word.empty() && to_lower(word.back()) == 's') word.remove_suffix(1);
  if (same_word(word, "set")) return set;
  if (same_word(word, "scalar")) return scalar;
  if (same_word(word, "parameter")) return parameter;
  if (same_word(word, "variable")) return variable;
  if (same_word(word, "equation")) return equation;
  if (same_word(word, "acronym")) return acronym;
  return std::nullopt;
}

std::optional<ast::VariableType> variable_type(std::string_view word) {
  using ast::VariableType;
  if (same_word(word, "free")) return VariableType::free;
  if (same_word(word, "positive") || same_word(word, "nonnegative")) return VariableType::positive;
  if (same_word(word, "negative")) return VariableType::negative;
  if (same_word(word, "binary")) return VariableType::binary;
  if (same_word(word, "integer")) return VariableType::integer;
  if (same_word(word, "sos1")) return VariableType::sos1;
  if (same_word(word, "sos2")) return VariableType::sos2;
  if (same_word(word, "semicont")) return VariableType::semicont;
  if (same_word(word, "semiint")) return VariableType::semiint;
  return std::nullopt;
}

std::optional<ast::Side> side(std::string_view word) {
  if (same_word(word, "master")) return ast::Side::master;
  if (same_word(word, "sub")) return ast::Side::sub;
  return std::nullopt;
}

std::optional<ast::PutKind> put_kind(std::string_view word) {
  using enum ast::PutKind;
  if (same_word(word, "put")) return put;
  if (same_word(word, "putclose")) return close;
  if (same_word(word, "putpage")) return page;
  if (same_word(word, "puttl")) return title;
  if (same_word(word, "puthd")) return header;
  if (same_word(word, "putclear")) return clear;
  if (is_one_of(word, "put_utility put_utilities")) return utility;
  return std::nullopt;
}

std::optional<std::string_view> refusal(std::string_view word) {
  if (is_one_of(word, "embeddedcode continueembeddedcode"))
    return "A model file never starts a program. Remove the statement, and run the program yourself.";
  if (same_word(word, "execute_unloadidx")) return "Write the symbols with execute_unload.";
  return std::nullopt;
}

bool ends_block(const char* at) {
  return *at == ')' || *at == ']' || *at == '}' ||
         is_one_of(word_at(at), "else elseif until endloop endwhile endfor endif");
}

bool begins_statement(const char* at) {
  const std::string_view word = word_at(at);
  if (word.size() < 2) return false;
  if (side(word)) return declares_variables(after_blanks(end_of(word)));
  if (same_word(word, "singleton")) return symbol_kind(word_at(after_space(end_of(word)))) == ast::SymbolKind::set;
  if (is_one_of(word, "file files")) return *end_of(word) != '.';  // `file.nd` belongs to the current file.
  return symbol_kind(word) || declares_variables(at) || is_one_of(word, other_statements) || put_kind(word) ||
         refusal(word);
}

std::optional<std::string> nearest_keyword(std::string_view word) {
  const std::vector<std::string> keywords{"set",      "sets",     "scalar",    "scalars",  "parameter", "parameters",
                                          "table",    "variable", "variables", "equation", "equations", "alias",
                                          "model",    "solve",    "display",   "abort",    "option",    "positive",
                                          "negative", "binary",   "integer",   "free",     "master",    "sub",
                                          "loop",     "while",    "repeat",    "putclose"};
  return nearest_word(word, keywords);
}

}  // namespace bmc::grammar

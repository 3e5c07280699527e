#include "grammar/syntax/uncertainty.hpp"

#include "grammar/syntax/expression.hpp"

namespace bmc::grammar {
namespace {

bool accept_before_name(Scanner& in, std::string_view keyword) {
  const std::string_view word = word_at(in.next());
  return same_word(word, keyword) && is_letter(*after_space(end_of(word))) && in.accept(keyword);
}

}  // namespace

std::optional<ast::RandomParameter> read_random(Scanner& in) {
  constexpr std::string_view form = "Write random d(j) = EXPRESSION by s with p(s); `with` and `by` may be left out.";
  if (!accept_before_name(in, "random")) return std::nullopt;
  std::optional<ast::Reference> target = read_reference(in);
  if (!target || target->suffix) in.expected("the name of a random parameter", form);
  ast::RandomParameter random{std::move(*target), *read_conditions(in)};
  if (!in.accept('=')) in.expected("'='", form);
  random.value = *read_expression(in);
  if (in.accept("by")) {
    random.outcomes = in.name();
    if (!random.outcomes) in.expected("the set of the outcomes", form);
    if (in.accept("with")) random.probability = read_expression(in);
  }
  return random;
}

std::optional<ast::Stages> read_stages(Scanner& in) {
  if (!accept_before_name(in, "stages")) return std::nullopt;
  return ast::Stages{*in.word()};
}

}  // namespace bmc::grammar

#include "grammar/syntax/control.hpp"

#include <fmt/core.h>

#include <utility>

#include "grammar/syntax/expression.hpp"
#include "grammar/syntax/keywords.hpp"
#include "grammar/syntax/statement.hpp"

namespace bmc::grammar {
namespace {

constexpr std::string_view loop_form = "Write loop(i, statements), loop((i,j), ...) or loop(i$condition, ...).";
constexpr std::string_view while_form = "Write while(condition, statements).";
constexpr std::string_view for_form = "Write for(n = 1 to 9 by 2, statements); 'downto' counts down.";
constexpr std::string_view repeat_form = "Write repeat(statements until condition).";
constexpr std::string_view if_form = "Write if(condition, statements elseif condition, statements else statements).";

void require(Scanner& in, std::string_view token, std::string_view form) {
  if (!in.accept(token)) in.expected(fmt::format("'{}'", token), form);
}

bool is_in_words(const Scanner& in) { return in.dialect(in.next()).is_on(Switch::end); }

constexpr std::string_view word_form =
    "After $onEnd, write loop i do ... endloop, likewise for while and for, and if condition then ... endif.";

ast::Block read_body(Scanner& in, std::string_view form, std::string_view word = "do") {
  if (is_in_words(in)) {
    require(in, word, word_form);
  } else {
    require(in, ",", form);
  }
  return read_block(in);
}

/// Between brackets, or after `$onEnd` up to `last_word`.
template <class Read>
auto enclosed(Scanner& in, std::string_view form, std::string_view last_word, Read read) {
  const Iterator opening = in.next();
  const bool has_brackets = !is_in_words(in);
  if (has_brackets && closing_bracket(*opening) == '\0') in.expected("'('", form);
  if (has_brackets) in.seek(opening + 1);
  const Scanner::Level level(in);
  auto node = read(in);
  if (has_brackets) {
    in.close_bracket(opening);
  } else {
    require(in, last_word, word_form);
  }
  return node;
}

ast::Loop read_loop(Scanner& in) {
  auto domain = read_domain(in);
  if (!domain) in.expected("an index", loop_form);
  return {std::move(*domain), read_body(in, loop_form)};
}

ast::While read_while(Scanner& in) { return {*read_expression(in), read_body(in, while_form)}; }

ast::For read_for(Scanner& in) {
  auto counter = read_reference(in);
  if (!counter) in.expected("a scalar", for_form);
  ast::For loop{.counter = std::move(*counter)};
  require(in, "=", for_form);
  loop.range.push_back(*read_expression(in));
  loop.is_downward = in.accept("downto");
  if (!loop.is_downward) require(in, "to", for_form);
  loop.range.push_back(*read_expression(in));
  loop.range.push_back(in.accept("by") ? *read_expression(in) : ast::Expression{ast::Number{1}});
  loop.body = read_body(in, for_form);
  return loop;
}

ast::If read_if(Scanner& in) {
  ast::If choice;
  do {
    choice.conditions.push_back(*read_expression(in));
    choice.branches.push_back(read_body(in, if_form, "then"));
  } while (in.accept("elseif"));
  if (in.accept("else")) choice.branches.push_back(read_block(in));
  return choice;
}

/// The brackets may close before `until`, or after its condition, or be left out.
ast::Repeat read_repeat(Scanner& in) {
  const Iterator opening = in.next();
  const char closing = closing_bracket(*opening);
  if (closing != '\0') in.seek(opening + 1);
  const Scanner::Level level(in);
  ast::Repeat loop{.body = read_block(in)};
  const bool is_open = closing != '\0' && !in.accept(closing);
  if (!is_open) in.accept(';');
  require(in, "until", repeat_form);
  loop.until = *read_expression(in);
  if (is_open) {
    in.accept(';');
    in.close_bracket(opening);
  }
  return loop;
}

/// Older models have symbols named `break` and `continue`, so the words count only where nothing is assigned to them.
std::optional<ast::Jump> read_jump(Scanner& in) {
  ast::Jump jump{.is_break = in.accept("break")};
  if (!jump.is_break && !in.accept("continue")) return std::nullopt;
  jump.conditions = *read_conditions(in);
  if (jump.is_break) jump.loops = in.number().value_or(1);
  const char next = *in.next();
  if (next == '=' || next == '.' || closing_bracket(next) != '\0') return std::nullopt;
  return jump;
}

/// No index has a suffix, so `callback(m.` cannot begin an assignment to a symbol of that name.
bool begins_callback(Iterator at) {
  const std::string_view word = word_at(at);
  if (!same_word(word, "callback") || closing_bracket(*after_space(end_of(word))) == '\0') return false;
  const std::string_view model = word_at(after_space(after_space(end_of(word)) + 1));
  return !model.empty() && *end_of(model) == '.';
}

ast::Callback read_callback(Scanner& in) {
  constexpr std::string_view form = "Write callback(m.candidate, statements), or with m.evaluated or m.fractional.";
  in.accept("callback");
  const Iterator opening = in.next();
  in.seek(opening + 1);
  const Scanner::Level level(in);
  auto head = read_reference(in);
  if (!head || !head->suffix || !head->arguments.empty()) in.expected("a model's name, a dot and the occasion", form);
  require(in, ",", form);
  ast::Callback callback{std::move(head->name), std::move(*head->suffix), read_block(in)};
  in.close_bracket(opening);
  return callback;
}

/// A symbol named `cut` is never followed by another name.
bool begins_cut(Iterator at) { return same_word(word_at(at), "cut") && is_letter(*after_space(end_of(word_at(at)))); }

ast::CutRequest read_cut(Scanner& in) {
  in.accept("cut");
  auto rows = read_reference(in);
  if (!rows) in.expected("the name of an equation", "Write cut e(i)$condition.");
  return {std::move(*rows), *read_conditions(in)};
}

}  // namespace

std::optional<ast::Statement> read_control(Scanner& in) {
  const Iterator at = in.next();
  ast::Statement statement{.span = in.span(word_at(at))};
  if (in.accept("loop")) {
    statement.node = enclosed(in, loop_form, "endloop", read_loop);
  } else if (in.accept("while")) {
    statement.node = enclosed(in, while_form, "endwhile", read_while);
  } else if (in.accept("for")) {
    statement.node = enclosed(in, for_form, "endfor", read_for);
  } else if (in.accept("if")) {
    statement.node = enclosed(in, if_form, "endif", read_if);
  } else if (in.accept("repeat")) {
    statement.node = read_repeat(in);
  } else if (begins_callback(at)) {
    statement.node = read_callback(in);
  } else if (begins_cut(at)) {
    statement.node = read_cut(in);
  } else if (auto jump = read_jump(in)) {
    statement.node = std::move(*jump);
  } else {
    return std::nullopt;
  }
  return statement;
}

}  // namespace bmc::grammar

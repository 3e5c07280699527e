#include "grammar/syntax/statement.hpp"

#include <fmt/core.h>

#include <cstring>

#include "grammar/bookmark.hpp"
#include "grammar/limits.hpp"
#include "grammar/syntax/command.hpp"
#include "grammar/syntax/control.hpp"
#include "grammar/syntax/declaration.hpp"
#include "grammar/syntax/exchange.hpp"
#include "grammar/syntax/expression.hpp"
#include "grammar/syntax/keywords.hpp"
#include "grammar/syntax/parsers.hpp"
#include "grammar/syntax/put.hpp"
#include "grammar/syntax/range.hpp"
#include "grammar/syntax/recovery.hpp"
#include "grammar/syntax/uncertainty.hpp"

namespace bmc::grammar {
namespace {

using ast::Statement;
using Member = ast::ModelDeclaration::Member;

constexpr Token expression(read_expression);
constexpr Token reference(read_reference);
constexpr Token conditions(read_conditions);
constexpr Token separator(read_separator);

/// The keyword, then `parser`.
template <class Parser>
constexpr auto after(std::string_view keyword, const Parser& parser) {
  return Token([=](Scanner& in) { return in.accept(keyword) ? run(parser, in) : std::nullopt; });
}

// alias (i,j), (k,l)

constexpr std::string_view alias_form = "Write alias (i,j), where i is a set and j its second name.";

std::optional<std::vector<std::vector<ast::Name>>> read_alias_groups(Scanner& in) {
  constexpr Token gap([](Scanner& scanner) { return scanner.accept(',') || is_letter(*scanner.next()); });
  constexpr auto group = bracketed(required(set_name, "a name", alias_form) % gap);
  std::vector<std::vector<ast::Name>> groups;
  do {
    groups.push_back(*run(required(group, "'('", alias_form), in));
  } while (in.accept(',') || closing_bracket(*in.next()) != '\0');
  return groups;
}

constexpr auto alias = after("alias", as<ast::Alias>(Token(read_alias_groups)));

// model m 'text' / all - e /

constexpr std::string_view model_form = "Write model m / all /, or list its equations between the slashes.";

std::optional<Member> read_member(Scanner& in) {
  if (*in.next() == '/') return std::nullopt;
  const bool removed = in.accept('-');
  if (!removed) in.accept('+');
  Member member{*run(required(name, "an equation's name or '/'", model_form), in), removed};
  if (closing_bracket(*in.next_on_line()) != '\0')
    member.limit =
        run(bracketed(required(name, "a set", "Write x(arc) to limit the variable x to the elements of one set.")), in);
  if (*in.next_on_line() == '.') {
    in.fail({in.next_on_line(), 1}, "complementarity models are not supported",
            "List the equations alone, and solve an lp or a mip.");
  }
  in.accept(',');
  return member;
}

std::optional<std::optional<std::vector<Member>>> read_members(Scanner& in) {
  auto members = run(after("/", *Token(read_member)), in);
  if (members) in.accept('/');
  return std::make_optional(std::move(members));
}

constexpr auto model_items =
    as<ast::ModelDeclaration>(as<ast::ModelDeclaration::Item>(required(name, "the model's name", model_form),
                                                              Token(read_description), Token(read_members)) %
                              separator);
constexpr auto model = one_of<ast::ModelDeclaration>(after("model", model_items) | after("models", model_items));

// display$condition 'text', x.l

std::optional<ast::DisplayItem> read_display_item(Scanner& in) {
  if (const auto text = in.quoted()) return std::string(*text);
  return read_reference(in);
}

std::optional<std::vector<ast::DisplayItem>> read_display_items(Scanner& in) {
  std::vector<ast::DisplayItem> items;
  if (*in.next() == ';' || ends_block(in.next())) return items;
  do {
    auto item = read_display_item(in);
    if (!item) in.expected("a name or quoted text", "To show a formula's value, assign it to a parameter first.");
    items.push_back(std::move(*item));
  } while (read_separator(in));
  return items;
}

constexpr auto display_body = as<ast::Display>(conditions, Token(read_display_items));
constexpr auto display = after("display", display_body);

std::optional<ast::Abort> read_abort(Scanner& in) {
  if (!in.accept("abort")) return std::nullopt;
  const bool is_error = !in.accept(".noerror");
  return ast::Abort{*run(display_body, in), is_error};
}

// e(i)$condition.. left =l= right, and p(i)$condition = value

std::optional<ast::Relation> read_relation(Scanner& in) {
  if (in.accept("=e=")) return ast::Relation::equal;
  if (in.accept("=l=")) return ast::Relation::less_equal;
  if (in.accept("=g=")) return ast::Relation::greater_equal;
  if (in.accept("=n=")) return ast::Relation::none;
  if (in.accept("=b=")) return ast::Relation::logical;
  return std::nullopt;
}

/// The left side has swallowed the `<=` of `e.. x <= 1` as a comparison, so that is where to look for the fault.
[[noreturn]] void refuse_relation(const Scanner& in, const ast::Expression& left) {
  if (const auto* chain = std::get_if<ast::Chain>(&left.node)) {
    Iterator at = in.begin() + chain->operands.front().span.end;
    while (std::string_view(")]}").find(*after_space(at)) != std::string_view::npos) at = after_space(at) + 1;
    at = after_space(at);
    if (const std::string_view sign(at, std::strspn(at, "<=>")); !sign.empty()) {
      in.fail(sign, fmt::format("an equation cannot have '{}' between its sides", sign),
              "Write =e= for '=', =l= for '<=' and =g= for '>='.");
    }
  }
  in.expected("=e=, =l= or =g=", "An equation has one of them between its two sides.");
}

[[noreturn]] void refuse_statement(Scanner& in, const ast::Reference& head) {
  const std::string& word = head.name.text;
  if (variable_type(word) && head.arguments.empty()) {
    in.expected("'variable'", fmt::format("Write {} variable, then the names.", word));
  }
  const auto keyword = head.suffix ? std::nullopt : nearest_keyword(word);
  if (keyword && !same_word(*keyword, word)) {
    in.fail(head.name.span, fmt::format("'{}' begins no statement", word), fmt::format("Did you mean '{}'?", *keyword));
  }
  in.expected(fmt::format("'=' or '..' after '{}'", word),
              "Write '=' to assign, or '..' to define an equation. A declaration begins with its keyword.");
}

/// Both begin alike, and the start is read only once.
std::optional<Statement> read_definition_or_assignment(Scanner& in) {
  const Iterator at = in.next();
  auto head = run(reference, in);
  if (!head) return std::nullopt;
  auto guards = *run(conditions, in);
  Statement statement;
  if (in.accept("..")) {
    ast::Expression left = *run(expression, in);
    const auto relation = read_relation(in);
    if (!relation && !in.context().logic_equations.contains(lower_case(head->name.text))) refuse_relation(in, left);
    ast::Expression right = relation ? *run(expression, in) : ast::Expression{ast::Truth{true}, left.span};
    statement.node = ast::EquationDefinition{std::move(*head), std::move(guards), std::move(left),
                                             relation.value_or(ast::Relation::logical), std::move(right)};
  } else if (const Iterator sign = in.next(); read_relation(in)) {
    in.fail({sign, in.cursor()}, "this relation is outside an equation",
            "Begin the definition with the equation's name and '..', or assign with '='.");
  } else if (const bool is_sparse = in.accept("$="); is_sparse || in.accept('=') || in.accept(":=")) {
    statement.node = ast::Assignment{std::move(*head), std::move(guards), *run(expression, in), is_sparse};
  } else {
    refuse_statement(in, *head);
  }
  statement.span = in.span({at, in.cursor()});
  return statement;
}

// Any statement

std::optional<Statement> refuse_unsupported(Scanner& in) {
  const std::string_view word = word_at(in.next());
  const auto remedy = refusal(word);
  if (!remedy) return std::nullopt;
  in.fail(word, fmt::format("the statement '{}' is not supported", word), std::string(*remedy));
}

template <class Parser>
constexpr auto spanned(const Parser& parser) {
  return Node([](Span span, AttributeOf<Parser>&& node) { return Statement{std::move(node), span}; }, parser);
}

constexpr x3::rule<class StatementRule, Statement> statement = "statement";
constexpr auto statement_def =
    required(one_of<Statement>(spanned(Token(read_declaration)) | spanned(Token(read_tag)) | spanned(alias) |
                               spanned(model) | spanned(Token(read_solve)) | spanned(display) |
                               spanned(Token(read_abort)) | spanned(Token(read_options)) | spanned(Token(read_files)) |
                               spanned(Token(read_put)) | spanned(Token(read_random)) | spanned(Token(read_stages)) |
                               spanned(Token(read_file_access)) | spanned(Token(read_function_import)) |
                               Token(read_control) | Token(refuse_unsupported) | Token(read_definition_or_assignment)),
             "a statement", "Begin with a keyword or a name. A comment needs '*' in column 1.");
BOOST_SPIRIT_DEFINE(statement)

/// The semicolon may be left out before a keyword, before a tag, and at the end of a block or of the file.
void read_terminator(Scanner& in) {
  const Iterator at = in.next();
  const std::string_view word = word_at(at);
  const bool begins_tag = side(word) && is_letter(*after_blanks(end_of(word)));
  if (*at == ';' || at == in.end() || begins_tag || begins_statement(at) || ends_block(at)) return;
  in.expected("';'", *in.next_on_line() == '\n' ? "End the statement before this with ';'."
                                                : "End the statement with ';', or add the missing operator or comma.");
}

void read_statement_into(ast::Block& statements, Scanner& in) {
  Bookmark* const bookmark = in.bookmark();
  const Offset around = bookmark != nullptr ? bookmark->enter(in.offset(in.next())) : 0;
  Statement read = *run(statement, in);
  if (bookmark != nullptr) bookmark->leave(around);
  read_terminator(in);
  statements.push_back(std::move(read));
}

/// Spelling out millions of labels takes seconds, so a text that may have too many is first read without doing so.
void refuse_long_ranges(Scanner& in) {
  if (!may_exceed_range_limits({in.cursor(), in.end()}, in.labels().spelled_out)) return;
  LabelTable labels;
  labels.spelled_out = in.labels().spelled_out;
  labels.only_counts_ranges = true;
  Scanner trial = in.with_labels(labels);
  try {
    read_block(trial);
  } catch (const InputError&) {
    // Any other error may come of the missing labels. If not, the true reading finds it again.
    if (labels.spelled_out > max_range_labels) throw;
    if (in.bookmark() != nullptr) in.bookmark()->leave(Bookmark::nowhere);
  }
}

}  // namespace

ast::Block read_block(Scanner& in) {
  ast::Block statements;
  while (in.next() != in.end() && !ends_block(in.next())) {
    if (!in.accept(';')) read_statement_into(statements, in);
  }
  return statements;
}

std::vector<Statement> read_statements(Scanner& in) {
  refuse_long_ranges(in);
  ast::Block statements;
  std::vector<Statement>& directives = in.context().directives;
  auto directive = directives.begin();
  for (std::size_t errors = 0; errors < max_errors;) {
    const Iterator start = in.next();
    for (; directive != directives.end() && directive->span.begin <= in.offset(start); ++directive) {
      if (auto* load = std::get_if<ast::Load>(&directive->node)) intern_labels(in, *load);
      statements.push_back(std::move(*directive));
    }
    if (start == in.end()) break;
    const bool is_stray = ends_block(start);
    try {
      if (is_stray)
        in.expected("a statement", "It belongs to no open 'if', 'repeat' or loop. Check the brackets before it.");
      if (!in.accept(';')) read_statement_into(statements, in);
    } catch (const InputError& error) {
      // After an error, a stray bracket shows that reading went on in the middle of something.
      if (is_stray && errors > 0) break;
      ++errors;
      const bool can_go_on = !is_stray && in.labels().spelled_out <= max_range_labels;
      const Iterator end = can_go_on ? end_of_broken(start, in.cursor(), in.end()) : in.end();
      statements.push_back({ast::Unreadable{error.diagnostic(), words_to_doubt(start, end)}, in.span({start, end})});
      in.seek(end);
    }
  }
  return statements;
}

}  // namespace bmc::grammar

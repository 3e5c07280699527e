#include "grammar/syntax/declaration.hpp"

#include <cstring>

#include <fmt/core.h>

#include "grammar/syntax/data_list.hpp"
#include "grammar/syntax/exchange.hpp"
#include "grammar/syntax/keywords.hpp"
#include "grammar/syntax/parsers.hpp"
#include "grammar/syntax/table.hpp"

namespace bmc::grammar {
namespace {

using ast::SymbolKind;
using Names = std::vector<ast::Name>;

void read_declared_domain(Scanner& in, ast::Declared& item) {
  const Token place([&](Scanner& scanner) {
    std::optional<ast::Name> set = scanner.set_name();
    if (set) item.fills.push_back(scanner.accept('<'));
    return set;
  });
  item.domain = run(
      bracketed(
          required(place, "the name of a set",
                   "A domain lists sets, as in x(i,j). Put explanatory text that begins with a bracket in quotes.") %
          literal(",")),
      in);
}

/// Data that is replaced is read aside, so that its labels take no place in the order.
template <class Read>
void read_data(Scanner& in, SymbolKind kind, ast::Declared& item, const Read& read) {
  if (kind != SymbolKind::variable && kind != SymbolKind::equation) item.given = given_for(in, item.name);
  LabelTable unused;
  Scanner aside = in.with_labels(unused);
  item.data = read(item.given ? aside : in);
  std::optional<double> value;
  if (item.given) {
    in.seek(aside.cursor());
    item.data.reset();
    const data::Entry& entry = *item.given->data->find(item.name.text);
    if (entry.dimension == 0 && entry.count() == 1) value = entry.all().values.front();
  } else if (item.data && item.data->records.size() == 1 && item.data->parts.empty()) {
    value = item.data->records.front().value;
  }
  if (value) in.context().scalars[lower_case(item.name.text)] = *value;
}

constexpr auto block_index = required(name, "an index after 'by'", "Write by s, or by (s,t) for several.");
constexpr auto block_indices = one_of<Names>(bracketed(block_index % literal(",")) | as<Names>(block_index));

/// The name and the domain.
ast::Declared read_head(Scanner& in) {
  ast::Declared item{*run(required(name, "a name", "A name begins with a letter, and is not a keyword."), in)};
  read_declared_domain(in, item);
  return item;
}

void read_by(Scanner& in, std::optional<ast::Side> tag, ast::Declared& item) {
  const std::string_view word = word_at(in.next_on_line());
  if (!tag || !same_word(word, "by")) return;
  if (tag == ast::Side::master) in.fail(word, "'by' cannot split the master", "Remove it, or tag the variable 'sub'.");
  in.seek(end_of(word));
  item.by = *run(block_indices, in);
}

ast::Declared read_item(Scanner& in, const ast::Declaration& declaration) {
  ast::Declared item = read_head(in);
  read_by(in, declaration.side, item);
  item.has_bare_text = !is_quote(*in.next());
  item.text = *read_description(in);
  if (item.by.empty()) read_by(in, declaration.side, item);
  read_data(in, declaration.kind, item, [&](Scanner& from) {
    return read_data_list(from, declaration.kind, item.domain ? item.domain->size() : 0);
  });
  return item;
}

/// After a text that ends in a semicolon: the next line is indented, and holds nothing but labels.
bool has_headings(const Scanner& in) {
  const std::string_view line(in.next(), std::strcspn(in.next(), "\n"));
  return !line.empty() && is_blank(in.next()[-1]) && !begins_statement(in.next()) &&
         line.find_first_of("=;") == std::string_view::npos;
}

ast::Declared read_table_item(Scanner& in, SymbolKind kind) {
  ast::Declared item{*run(required(name, "the table's name", "Write, for example, table d(i,j)."), in)};
  if (closing_bracket(*in.next_on_line()) != '\0') read_declared_domain(in, item);
  item.text = in.text("");
  if (in.cursor()[-1] == ';' && (item.text == ";" || !has_headings(in))) {
    item.text.pop_back();
    in.seek(in.cursor() - 1);
  }
  read_data(in, kind, item, [&](Scanner& from) -> std::optional<ast::DataList> {
    const bool is_csv = from.dialect(from.next()).is_on(Switch::delimited);
    if ((*from.next() == ';' && !is_csv) || from.next() == from.end()) return std::nullopt;
    if (*from.next_on_line() != '\n')
      from.expected("the end of the line", "Write the column headings on the next line.");
    return read_table(from, kind, item.domain ? item.domain->size() : 0);
  });
  return item;
}

/// Takes the next word if `classify` knows it.
template <class Classify>
auto accept_word(Scanner& in, Classify classify) {
  const std::string_view word = word_at(in.next());
  const auto meaning = classify(word);
  if (meaning) in.seek(end_of(word));
  return meaning;
}

/// Whether what was taken for explanatory text is the rest of an assignment or of an equation's definition.
bool looks_like_statement(std::string_view text) {
  if (text.starts_with('$'))
    return text.find("..") != std::string_view::npos || text.find('=') != std::string_view::npos;
  return text.starts_with('.') || text.starts_with('=');
}

}  // namespace

std::optional<std::string> read_description(Scanner& in) {
  if (const auto quoted = in.quoted()) return std::string(*quoted);
  const std::string_view text = in.text();
  if (looks_like_statement(text)) {
    in.fail(text, "this statement is inside the declaration before it",
            "End the declaration with ';'. If this is explanatory text, put it in quotes.");
  }
  return std::string(text);
}

bool read_separator(Scanner& in) {
  const bool has_comma = in.accept(',');
  const Iterator at = in.next();
  if (has_comma && *at != ';' && *in.next_on_line() != '\n') return true;
  return (is_letter(*at) || is_quote(*at)) && !begins_statement(at);
}

std::optional<ast::Declaration> read_declaration(Scanner& in) {
  const std::string_view first_word = word_at(in.next());
  ast::Declaration declaration;
  declaration.is_recourse = in.accept("recourse");
  declaration.is_lazy = !declaration.is_recourse && in.accept("lazy");
  const bool is_logic = same_word(first_word, "logic") &&
                        symbol_kind(word_at(after_space(end_of(first_word)))) == SymbolKind::equation &&
                        in.accept("logic");
  declaration.side = accept_word(in, side);
  declaration.type = accept_word(in, variable_type);
  const bool is_singleton = in.accept("singleton");
  const auto kind = accept_word(in, symbol_kind);
  const bool is_table = in.accept("table") || in.accept("tables");
  if (!kind && !is_table) return std::nullopt;
  declaration.kind = kind.value_or(SymbolKind::parameter);
  if ((declaration.side || declaration.type) && kind != SymbolKind::variable) return std::nullopt;
  if (declaration.is_recourse && (kind != SymbolKind::variable || declaration.side || declaration.type)) {
    in.fail(first_word, "'recourse' stands directly before 'variable'",
            "Write recourse variable theta(s); it takes no type and no tag.");
  }
  if (declaration.is_lazy && kind != SymbolKind::equation)
    in.fail(first_word, "only an equation can be 'lazy'", "Write lazy equation e(i).");
  if (is_singleton) {
    if (kind != SymbolKind::set) return std::nullopt;
    declaration.kind = SymbolKind::singleton_set;
  }
  if (is_table) {
    declaration.items.push_back(read_table_item(in, declaration.kind));
  } else {
    const Token item([&](Scanner& scanner) { return std::optional(read_item(scanner, declaration)); });
    declaration.items = *run(item % Token(read_separator), in);
  }
  for (std::size_t k = 0; is_logic && k < declaration.items.size(); ++k)
    in.context().logic_equations.insert(lower_case(declaration.items[k].name.text));
  return declaration;
}

std::optional<ast::Tag> read_tag(Scanner& in) {
  const auto tag = accept_word(in, side);
  const std::string_view first = word_at(in.next());
  if (!tag || first.empty()) return std::nullopt;
  if (variable_type(first) && is_letter(*after_blanks(end_of(first)))) {
    in.seek(end_of(first));
    in.expected("'variable'", fmt::format("Write {} variable, then the names.", first));
  }
  const Token item([&](Scanner& scanner) {
    ast::Declared tagged = read_head(scanner);
    read_by(scanner, tag, tagged);
    return std::optional(std::move(tagged));
  });
  // With no semicolon after `master y`, a `sub x` on the next line is a new tag and not two more names.
  const Token separator([](Scanner& scanner) {
    return scanner.accept(',') ||
           (*scanner.next_on_line() == '\n' && !side(word_at(scanner.next())) && read_separator(scanner));
  });
  return ast::Tag{*tag, *run(item % separator, in)};
}

}  // namespace bmc::grammar

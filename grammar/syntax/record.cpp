#include "grammar/syntax/record.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "grammar/numbers/extended.hpp"
#include "grammar/syntax/range.hpp"
#include "grammar/text/formula.hpp"

namespace bmc::grammar {
namespace {

constexpr std::array<std::string_view, 8> attributes{"l", "m", "lo", "up", "fx", "scale", "prior", "stage"};

std::optional<ast::LabelId> provisional_id(std::string_view label) {
  for (std::size_t k = 0; k < attributes.size(); ++k) {
    if (same_word(label, attributes[k])) return -1 - static_cast<ast::LabelId>(k);
  }
  return std::nullopt;
}

/// GAMS's constant evaluation, `[1/3]`: a formula as in `$eval`, of numbers and of the scalars above it.
double read_constant_formula(Scanner& in) {
  const Iterator opening = in.next();
  Iterator closing = opening;
  while (*closing != ']' && *closing != '\n' && *closing != '\0') ++closing;
  if (*closing != ']') in.fail({opening, 1}, "this '[' is never closed", "End the formula with ']' on the same line.");
  in.seek(closing + 1);
  const SourceFile formula{.text = std::string(opening + 1, closing)};
  const Line line(formula, formula.text);
  const std::string nothing;
  std::size_t work = 0;
  Outline scalars(nothing, in.map(), work);
  for (std::string_view rest = formula.text; !rest.empty(); take(rest, 1)) {
    const auto known = in.context().scalars.find(lower_case(take_word(rest)));
    if (known != in.context().scalars.end()) scalars.know(known->first, {"par", 0, true, std::nullopt, known->second});
  }
  try {
    return evaluate(line, line.text(), scalars);
  } catch (const InputError& error) {
    in.fail({opening, in.cursor()}, error.diagnostic().cause,
            "Between '[' and ']', compute with numbers and with scalars that have data above. Other formulas belong in "
            "an assignment.");
  }
}

}  // namespace

KeyReader::KeyReader(Scanner& in, ast::DataList& data, ast::SymbolKind kind)
    : in_(in), data_(data), has_attributes_(kind == ast::SymbolKind::variable || kind == ast::SymbolKind::equation) {}

void KeyReader::read(std::vector<ast::KeyPart>& parts) {
  read(parts, [](Iterator /*dot*/) { return false; });
}

ast::KeyPart KeyReader::part() {
  const Iterator at = in_.next();
  if (closing_bracket(*at) != '\0') return alternatives();
  if (in_.accept('#')) return set_elements(at);
  const auto label = in_.label();
  if (!label) in_.expected("a label", "A label begins with a letter or a digit; put any other in quotes.");
  if (*in_.cursor() == '.' && !is_quote(*at) && same_word(*label, "set") && in_.accept('.')) return set_elements(at);
  if (in_.accept('*')) {
    const auto last = in_.label();
    if (!last) in_.expected("the last label of the range", "Write a range as p1*p20. A comment needs '*' in column 1.");
    return add(ast::Range{spell_out_range(in_, *label, *last, {at, in_.cursor()})}, in_.offset(at));
  }
  if (has_attributes_ && *in_.cursor() != '.') {
    if (const auto id = provisional_id(*label)) return {*id, in_.offset(at)};
  }
  return {in_.labels().intern(*label), in_.offset(at)};
}

ast::KeyPart KeyReader::alternatives() {
  const Iterator opening = in_.next();
  in_.seek(opening + 1);
  const Scanner::Level level(in_);
  ast::Alternatives group;
  do {
    read(group.keys.emplace_back());
    if (is_quote(*in_.next_on_line())) in_.text();
  } while (in_.accept(',') ||
           (*in_.next_on_line() == '\n' && std::string_view(")]}/;").find(*in_.next()) == std::string_view::npos));
  in_.close_bracket(opening);
  return add(std::move(group), in_.offset(opening));
}

ast::KeyPart KeyReader::set_elements(Iterator at) {
  auto set = in_.word();
  if (!set) in_.expected("the name of a set", "Write #i for the elements of the set i.");
  return add(ast::SetElements{std::move(*set)}, in_.offset(at));
}

/// Replaces the key that begins at `parts[first]` by its matching with the key after the colon.
void KeyReader::match(std::vector<ast::KeyPart>& parts, std::size_t first) {
  const auto as_one_part = [&](std::vector<ast::KeyPart> key) {
    const ast::KeyPart front = key.front();
    return key.size() == 1 ? front : add(ast::Alternatives{{std::move(key)}}, front.at);
  };
  in_.accept(':');
  const Scanner::Level level(in_);
  const ast::KeyPart left = as_one_part({parts.begin() + static_cast<std::ptrdiff_t>(first), parts.end()});
  std::vector<ast::KeyPart> right;
  read(right, [](Iterator /*dot*/) { return true; });
  parts.resize(first);
  parts.push_back(add(ast::Matching{left, as_one_part(std::move(right))}, left.at));
}

ast::KeyPart KeyReader::add(ast::KeyPattern pattern, Offset at) {
  data_.patterns.push_back(std::move(pattern));
  return {static_cast<std::int32_t>(data_.patterns.size() - 1), at, true};
}

std::optional<Value> read_value(Scanner& in) {
  const Iterator at = in.next();
  const bool has_sign = *at == '+' || *at == '-';
  const Iterator body = has_sign ? after_blanks(at + 1) : at;
  if (!is_letter(*body) && *body != '[' && number_at(body).empty()) return std::nullopt;
  in.seek(body);
  Value value;
  if (*body == '[') {
    value.number = read_constant_formula(in);
  } else if (const auto number = in.number()) {
    value.number = *number;
  } else {
    const std::string_view word = word_at(body);
    in.seek(end_of(word));
    const auto special = special_value(word);
    value.number = special.value_or(same_word(word, "yes") ? 1 : 0);
    value.is_named = !special && !is_one_of(word, "yes no");
  }
  Iterator end = in.cursor();
  while (is_label_part(*end) || *end == '.') ++end;
  value.written = {at, end};
  if (end != in.cursor() || (has_sign && value.is_named)) {
    in.fail(value.written, fmt::format("'{}' is not a number", value.written),
            "Write a plain number such as -1.5e3. Formulas belong in an assignment.");
  }
  if (*at == '-' && std::abs(value.number) > eps_value) value.number = -value.number;  // 0, EPS and NA have no sign.
  return value;
}

void add_record(const Scanner& in, ast::DataList& data, const Value& value) {
  if (value.is_named) {
    data.named_values.push_back({static_cast<std::uint32_t>(data.records.size()), std::string(value.written)});
  }
  data.records.push_back({static_cast<std::uint32_t>(data.parts.size()), in.span(value.written).begin, value.number});
}

void intern_attributes(ast::DataList& data, LabelTable& labels) {
  const auto settle = [&](ast::KeyPart& part) {
    if (part.id < 0) part.id = labels.intern(attributes[-1 - part.id]);
  };
  for (ast::KeyPart& part : data.parts) settle(part);
  for (ast::KeyPattern& pattern : data.patterns) {
    if (auto* group = std::get_if<ast::Alternatives>(&pattern)) {
      for (auto& key : group->keys) {
        for (ast::KeyPart& part : key) settle(part);
      }
    } else if (auto* matching = std::get_if<ast::Matching>(&pattern)) {
      settle(matching->left);
      settle(matching->right);
    }
  }
}

}  // namespace bmc::grammar

#include "tests/grammar/written.hpp"

#include <fmt/core.h>

#include <array>

#include "grammar/numbers/extended.hpp"

namespace bmc::test {
namespace {

template <class Items, class Write>
std::string joined(const Items& items, std::string_view between, const Write& write) {
  std::string text;
  for (const auto& item : items) text += fmt::format("{}{}", &item == &*items.begin() ? "" : between, write(item));
  return text;
}

std::string number_text(double value) {
  if (is_eps(value)) return "EPS";
  return is_na(value) ? "NA" : fmt::format("{}", value);
}

struct ExpressionWriter {
  const Program& program;

  std::string operator()(const ast::Expression& expression) const { return std::visit(*this, expression.node); }
  std::string operator()(const ast::Number& number) const { return number_text(number.value); }
  std::string operator()(const ast::Truth& truth) const { return truth.value ? "YES" : "NO"; }
  std::string operator()(const ast::Label& label) const { return "'" + program.labels[label.id] + "'"; }
  std::string operator()(const ast::Reference& reference) const {
    const std::string name = reference.name.text + (reference.suffix ? "." + reference.suffix->text : "");
    return reference.arguments.empty() ? name : name + "[" + joined(reference.arguments, ",", *this) + "]";
  }
  std::string operator()(const ast::Unary& unary) const {
    constexpr std::array signs{"+", "-", "not "};
    return fmt::format("({}{})", signs.at(static_cast<int>(unary.op)), (*this)(unary.operand.front()));
  }
  std::string operator()(const ast::Chain& chain) const {
    constexpr std::array signs{
        "$", "**", "*", "/", "+", "-", "++", "--", "<", "<=", "=", "<>", ">=", ">", "and", "or", "xor", "imp", "eqv"};
    std::string text = (*this)(chain.operands.front());
    for (std::size_t k = 0; k < chain.operators.size(); ++k) {
      text += fmt::format(" {} {}", signs.at(static_cast<int>(chain.operators[k])), (*this)(chain.operands[k + 1]));
    }
    return "(" + text + ")";
  }
  std::string operator()(const ast::Reduction& reduction) const {
    constexpr std::array kinds{"sum", "prod", "smin", "smax", "sand", "sor"};
    return fmt::format("{}[{}|{}|{}]", kinds.at(static_cast<int>(reduction.kind)),
                       joined(reduction.domain.indices, ",", *this), joined(reduction.domain.conditions, ",", *this),
                       (*this)(reduction.body.front()));
  }
};

struct KeyWriter {
  const Program& program;
  const ast::DataList& data;

  std::string operator()(const ast::KeyPart& part) const {
    return part.is_pattern ? std::visit(*this, data.patterns.at(part.id)) : program.labels.at(part.id);
  }
  std::string operator()(const std::vector<ast::KeyPart>& key) const { return joined(key, ".", *this); }
  std::string operator()(const ast::Range& range) const {
    return "(" + joined(range.labels, ",", [&](ast::LabelId id) { return program.labels.at(id); }) + ")";
  }
  std::string operator()(const ast::Alternatives& group) const { return "(" + joined(group.keys, ",", *this) + ")"; }
  std::string operator()(const ast::SetElements& elements) const { return "#" + elements.set.text; }
  std::string operator()(const ast::Matching& pair) const { return (*this)(pair.left) + ":" + (*this)(pair.right); }
};

}  // namespace

std::string bracketed(const std::string& expression) {
  const Program program = parse("x = " + expression + ";");
  return ExpressionWriter{program}(std::get<ast::Assignment>(program.statements.front().node).value);
}

std::string records(std::string_view text) {
  const Program program = parse(text);
  const ast::DataList& data = std::get<ast::Declaration>(program.statements.back().node).items.back().data.value();
  auto begin = data.parts.begin();
  return joined(data.records, " ", [&](const ast::DataList::Record& record) {
    const std::vector<ast::KeyPart> key(begin, data.parts.begin() + record.key_end);
    begin = data.parts.begin() + record.key_end;
    return KeyWriter{program, data}(key) + "=" + number_text(record.value);
  });
}

std::string labels(std::string_view text) {
  return joined(parse(text).labels, " ", [](const std::string& label) { return label; });
}

std::string refusal(std::string_view text, const Definitions& definitions) {
  try {
    parse_text(text, "m.bmod", definitions);
  } catch (const InputError& error) {
    const auto& [location, cause, remedy] = error.diagnostic();
    return fmt::format("{}:{}: {} | {}", location.line, location.column, cause, remedy);
  }
  return "accepted";
}

}  // namespace bmc::test

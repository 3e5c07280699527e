#include "grammar/syntax/expression.hpp"

#include <array>

#include "grammar/syntax/parsers.hpp"

namespace bmc::grammar {
namespace {

using ast::Expression;
using Expressions = std::vector<Expression>;
using Op = ast::Operator;

// Tokens

enum class Precedence : std::uint8_t { disjunction, conjunction, comparison, sum, product, power, condition };

struct Spelling {
  std::string_view text;
  Op op;
  Precedence precedence;
};

/// A sign stands before any other that it begins with.
constexpr std::array<Spelling, 27> operators{{
    {"$", Op::condition, Precedence::condition},
    {"**", Op::power, Precedence::power},
    {"*", Op::multiply, Precedence::product},
    {"/", Op::divide, Precedence::product},
    {"->", Op::implies, Precedence::disjunction},
    {"<=>", Op::equivalent, Precedence::disjunction},
    {"++", Op::circular_lead, Precedence::sum},
    {"--", Op::circular_lag, Precedence::sum},
    {"+", Op::add, Precedence::sum},
    {"-", Op::subtract, Precedence::sum},
    {"<=", Op::less_equal, Precedence::comparison},
    {"le", Op::less_equal, Precedence::comparison},
    {"<>", Op::not_equal, Precedence::comparison},
    {"ne", Op::not_equal, Precedence::comparison},
    {"<", Op::less, Precedence::comparison},
    {"lt", Op::less, Precedence::comparison},
    {">=", Op::greater_equal, Precedence::comparison},
    {"ge", Op::greater_equal, Precedence::comparison},
    {">", Op::greater, Precedence::comparison},
    {"gt", Op::greater, Precedence::comparison},
    {"=", Op::equal, Precedence::comparison},
    {"eq", Op::equal, Precedence::comparison},
    {"and", Op::logical_and, Precedence::conjunction},
    {"or", Op::logical_or, Precedence::disjunction},
    {"xor", Op::logical_xor, Precedence::disjunction},
    {"imp", Op::implies, Precedence::disjunction},
    {"eqv", Op::equivalent, Precedence::disjunction},
}};

std::optional<Op> read_operator(Scanner& in, Precedence precedence) {
  const Iterator at = in.next();
  if (*at == '=' && is_letter(at[1]) && at[2] == '=') return std::nullopt;  // A relation such as `=e=`.
  for (const Spelling& spelling : operators) {
    if (spelling.text.front() != to_lower(*at) || !in.accept(spelling.text)) continue;
    return spelling.precedence == precedence ? std::optional(spelling.op) : std::nullopt;
  }
  return std::nullopt;
}

std::optional<Expression> read_constant(Scanner& in) {
  const Iterator at = in.next();
  Expression constant;
  if (const auto number = in.number()) {
    constant.node = ast::Number{*number};
  } else if (is_quote(*at)) {
    constant.node = ast::Label{in.labels().intern(*in.label())};
  } else if (const auto special = special_value(word_at(at))) {
    in.word();
    constant.node = ast::Number{*special};
  } else if (in.accept("yes") || in.accept("no")) {
    constant.node = ast::Truth{to_lower(*at) == 'y'};
  } else {
    return std::nullopt;
  }
  constant.span = in.span({at, in.cursor()});
  return constant;
}

std::optional<ast::UnaryOperator> read_sign(Scanner& in) {
  if (in.accept('-')) return ast::UnaryOperator::minus;
  return in.accept('+') ? std::optional(ast::UnaryOperator::plus) : std::nullopt;
}

std::optional<ast::UnaryOperator> read_not(Scanner& in) {
  return in.accept("not") ? std::optional(ast::UnaryOperator::logical_not) : std::nullopt;
}

std::optional<ast::ReductionKind> read_reduction_kind(Scanner& in) {
  using enum ast::ReductionKind;
  constexpr std::array<std::pair<std::string_view, ast::ReductionKind>, 6> kinds{
      {{"sum", sum}, {"prod", prod}, {"smin", smin}, {"smax", smax}, {"sand", sand}, {"sor", sor}}};
  for (const auto& [word, kind] : kinds) {
    if (!in.accept(word)) continue;
    return closing_bracket(*in.next()) != '\0' ? std::optional(kind) : std::nullopt;
  }
  return std::nullopt;
}

/// Empty where there is no `.suffix`; the `..` of an equation is none.
std::optional<std::optional<ast::Name>> read_suffix(Scanner& in) {
  const Iterator dot = in.next_on_line();
  if (*dot != '.' || !is_letter(*after_blanks(dot + 1))) return std::optional<ast::Name>();
  in.seek(dot + 1);
  return in.word();
}

// Nodes

struct Link {
  Op op = Op::add;
  Expression operand;
};

Expressions just(Span /*span*/, Expression&& only) {
  Expressions list;
  list.push_back(std::move(only));
  return list;
}

Expression make_chain(Span span, Expression&& first, std::vector<Link>&& links) {
  if (links.empty()) return std::move(first);
  ast::Chain chain;
  chain.operands.reserve(links.size() + 1);
  chain.operators.reserve(links.size());
  chain.operands.push_back(std::move(first));
  for (Link& link : links) {
    chain.operators.push_back(link.op);
    chain.operands.push_back(std::move(link.operand));
  }
  return {std::move(chain), span};
}

Expression make_unary(Span span, ast::UnaryOperator op, Expression&& operand) {
  return {ast::Unary{op, just(span, std::move(operand))}, span};
}

Expression make_reference(Span span, ast::Reference&& reference) { return {std::move(reference), span}; }

Expression make_reduction(Span span, ast::ReductionKind kind, ast::Reduction&& reduction) {
  reduction.kind = kind;
  return {std::move(reduction), span};
}

ast::Reduction make_reduction_body(Span span, ast::Domain&& domain, Expression&& body) {
  return {.domain = std::move(domain), .body = just(span, std::move(body))};
}

// Rules, from the loosest binding to the tightest

constexpr x3::rule<class ExpressionRule, Expression> expression = "expression";
constexpr x3::rule<class ConjunctionRule, Expression> conjunction = "conjunction";
constexpr x3::rule<class ComparisonRule, Expression> comparison = "comparison";
constexpr x3::rule<class SumRule, Expression> sum = "sum";
constexpr x3::rule<class ProductRule, Expression> product = "product";
constexpr x3::rule<class PowerRule, Expression> power = "power";
constexpr x3::rule<class ConditionalRule, Expression> conditional = "conditional";
constexpr x3::rule<class PrimaryRule, Expression> primary = "primary";

/// A flat list, so that a long sum does not make a deep tree.
template <class Operand>
constexpr auto chain(Precedence precedence, const Operand& operand) {
  const Token sign([precedence](Scanner& in) { return read_operator(in, precedence); });
  return Node(make_chain, operand, *as<Link>(sign, operand));
}

constexpr auto expressions = expression % literal(",");
/// Not the `$=` of a sparse assignment.
constexpr Token dollar([](Scanner& in) {
  return *in.next() == '$' && in.next()[1] != '=' && in.accept('$') ? std::optional(Op::condition) : std::nullopt;
});
constexpr auto conditions =
    *Node([](Span /*span*/, Op /*dollar*/, Expression&& condition) { return std::move(condition); }, dollar, primary);
constexpr auto reference = as<ast::Reference>(name, Token(read_suffix), or_empty(bracketed(expressions)));
constexpr auto symbol = Node(make_reference, Token(read_reference));

constexpr std::string_view reduction_form = "Write sum(i, ...), sum((i,j), ...) or sum(i$condition, ...).";
constexpr auto domain =
    as<ast::Domain>(one_of<Expressions>(bracketed(expressions) | Node(just, symbol)), Token(read_conditions));
constexpr auto reduction =
    Node(make_reduction, Token(read_reduction_kind),
         bracketed(Node(make_reduction_body, required(Token(read_domain), "an index", reduction_form),
                        required(literal(","), "','", reduction_form) >> expression)));

/// A sign takes in a whole power, and `not` a whole comparison: `-3**4` is -(3**4), and `not a=b` is not (a=b).
constexpr auto unary =
    Node(make_unary, Token(read_sign), nested(power)) | Node(make_unary, Token(read_not), nested(comparison));

constexpr auto expression_def = chain(Precedence::disjunction, conjunction);
constexpr auto conjunction_def = chain(Precedence::conjunction, comparison);
constexpr auto comparison_def = chain(Precedence::comparison, sum);
constexpr auto sum_def = chain(Precedence::sum, product);
constexpr auto product_def = chain(Precedence::product, power);
constexpr auto power_def = chain(Precedence::power, conditional);
constexpr auto conditional_def = chain(Precedence::condition, primary);
constexpr auto primary_def =
    required(one_of<Expression>(Token(read_constant) | bracketed(expression) | unary | reduction | symbol),
             "an expression", "Write a number, a name or a bracket here.");

BOOST_SPIRIT_DEFINE(expression, conjunction, comparison, sum, product, power, conditional, primary)

}  // namespace

std::optional<Expression> read_expression(Scanner& in) { return run(expression, in); }
std::optional<ast::Reference> read_reference(Scanner& in) { return run(reference, in); }
Expression read_primary(Scanner& in) { return *run(primary, in); }
std::optional<ast::Domain> read_domain(Scanner& in) { return run(domain, in); }
std::optional<Expressions> read_conditions(Scanner& in) { return run(conditions, in); }

}  // namespace bmc::grammar

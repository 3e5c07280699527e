#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "compiler/evaluate/arithmetic.hpp"
#include "compiler/evaluate/guards.hpp"
#include "compiler/resolve/scope.hpp"

namespace bmc::compiler {
namespace {

bool has_variables(const Expression& expression) { return expression.has_variables; }

const std::string& first_variable(const Expression& expression) {
  if (expression.operation == Operation::variable) return expression.symbol->name;
  return first_variable(*std::find_if(expression.operands.begin(), expression.operands.end(), has_variables));
}

Operation operation_of(ast::Operator op) {
  using enum ast::Operator;
  if (op == condition) return Operation::conditional;
  if (op == power) return Operation::call;
  if (op == multiply || op == divide) return Operation::product;
  return op == add || op == subtract || op == circular_lead || op == circular_lag ? Operation::sum
                                                                                  : Operation::relation;
}

std::optional<Fault> nonlinear_product(const Expression& product) {
  const Expression* first = nullptr;
  for (std::size_t k = 0; k < product.operands.size(); ++k) {
    const Expression& factor = product.operands[k];
    if (!factor.has_variables) continue;
    if (k > 0 && product.operators[k - 1] == ast::Operator::divide) {
      return Fault(factor.span, fmt::format("division by the variable '{}' is not linear", first_variable(factor)),
                   "multiply both sides by the divisor, if that leaves them linear");
    }
    if (first != nullptr) {
      return Fault({first->span.begin, factor.span.end},
                   fmt::format("the product of the variables '{}' and '{}' is not linear", first_variable(*first),
                               first_variable(factor)),
                   "if one is binary, use a bound such as x =l= M*y; for a variable's current value, write .l");
    }
    first = &factor;
  }
  return std::nullopt;
}

/// Looks at one node, whose operands have been checked.
std::optional<Fault> nonlinearity(const Expression& expression) {
  const auto inside = [&](std::string_view what) {
    return Fault(expression.span,
                 fmt::format("the variable '{}' inside {} is not linear", first_variable(expression), what),
                 "model it with further variables and rows; for the variable's current value, write .l");
  };
  switch (expression.operation) {
    case Operation::product:
      return nonlinear_product(expression);
    case Operation::call:
      return inside(expression.function->name == "rpower" ? "a power" : fmt::format("'{}'", expression.function->name));
    case Operation::relation:
    case Operation::logical_not:
      return inside("a comparison or a logical expression");
    case Operation::if_then:
      if (expression.operands[0].has_variables) return inside("the condition of 'ifthen'");
      return std::nullopt;
    case Operation::reduction:
      if (expression.reduction != ast::ReductionKind::sum) return inside("a reduction other than 'sum'");
      return std::nullopt;
    default:
      return std::nullopt;
  }
}

/// Marks the sums of sets within an expression, and says whether it is itself a set: always 0 or 1.
bool mark_sets(Expression& expression) {
  switch (expression.operation) {
    case Operation::number:
      return expression.number == 0 || expression.number == 1;
    case Operation::lookup:
      return expression.symbol->kind == Kind::set;
    case Operation::relation:
    case Operation::same_labels:
      return true;
    case Operation::logical_not:
      mark_sets(expression.operands[0]);
      return true;
    case Operation::conditional:
      return mark_sets(expression.operands[0]);
    case Operation::sum:
    case Operation::product:
    case Operation::reduction:
      expression.is_set_algebra = true;
      for (Expression& operand : expression.operands) expression.is_set_algebra &= mark_sets(operand);
      return expression.is_set_algebra;
    default:
      return false;
  }
}

/// A sum of sets among numbers is a count.
void unmark_sets(Expression& expression) {
  expression.is_set_algebra = false;
  for (Expression& operand : expression.operands) unmark_sets(operand);
}

}  // namespace

void mark_set_algebra(Expression& value) {
  if (!mark_sets(value)) unmark_sets(value);
}

Expression Scope::lower_with(const ast::Expression& expression, VariableUses* uses, Chance chance) {
  std::swap(uses, uses_);
  std::swap(chance, chance_);
  Expression result = lower(expression);
  uses_ = uses;
  chance_ = chance;
  return result;
}

Expression Scope::constant(const ast::Expression& expression) { return lower_with(expression, nullptr, Chance::none); }

Expression Scope::uncertain(const ast::Expression& expression, bool defers_draws) {
  return lower_with(expression, nullptr, defers_draws ? Chance::draws : Chance::parameters);
}

std::vector<Expression> Scope::constants(std::span<const ast::Expression> expressions) {
  std::vector<Expression> lowered;
  lowered.reserve(expressions.size());
  for (const ast::Expression& expression : expressions) lowered.push_back(constant(expression));
  return lowered;
}

Expression Scope::linear(const ast::Expression& expression, VariableUses& uses) {
  return lower_with(expression, &uses, Chance::parameters);
}

Expression Scope::lower(const ast::Expression& expression) {
  const Span span = expression.span;
  Expression result = std::visit(
      [&]<class Node>(const Node& node) -> Expression {
        if constexpr (std::is_same_v<Node, ast::Number> || std::is_same_v<Node, ast::Truth>) {
          return {.number = static_cast<double>(node.value)};
        } else if constexpr (std::is_same_v<Node, ast::Label>) {
          throw Fault(span, fmt::format("the label '{}' is not a number", symbols_.text(node.id)),
                      fmt::format("to test an index, write sameas(i, '{}')", symbols_.text(node.id)));
        } else {
          return lower(node, span);
        }
      },
      expression.node);
  result.span = span;
  note_variables(result);
  const bool is_drawn = chance_ == Chance::draws && result.function != nullptr && result.function->draw != nullptr;
  result.has_random = result.has_random || is_drawn || std::ranges::any_of(result.operands, &Expression::has_random);
  if (result.operation == Operation::if_then && result.has_variables && result.operands[0].has_random) {
    throw Fault(result.operands[0].span, "a random value cannot choose between variables",
                "multiply each by a comparison, as in (d > 5)*x + (d <= 5)*y");
  }
  return result;
}

void Scope::note_variables(Expression& expression) {
  if (std::none_of(expression.operands.begin(), expression.operands.end(), has_variables)) return;
  expression.has_variables = true;
  if (!uses_->nonlinearity) uses_->nonlinearity = nonlinearity(expression);
}

Expression Scope::lower(const ast::Unary& unary, Span span) {
  Expression operand = lower(unary.operand.front());
  if (unary.op == ast::UnaryOperator::plus) return operand;
  const bool is_minus = unary.op == ast::UnaryOperator::minus;
  if (is_minus && operand.operation == Operation::number) return {.number = negate(operand.number)};
  Expression result{.operation = is_minus ? Operation::negation : Operation::logical_not, .span = span};
  result.operands.push_back(std::move(operand));
  return result;
}

Expression Scope::lower(const ast::Chain& chain, Span span) {
  Expression result{.operation = operation_of(chain.operators.front()), .span = span, .operators = chain.operators};
  // Outside an index, `a ++ b` is a + (+b) and `a -- b` is a - (-b).
  for (ast::Operator& op : result.operators) {
    if (op == ast::Operator::circular_lead || op == ast::Operator::circular_lag) op = ast::Operator::add;
  }
  result.operands.reserve(chain.operands.size());
  for (const ast::Expression& operand : chain.operands) {
    const bool is_condition = result.operation == Operation::conditional && !result.operands.empty();
    result.operands.push_back(is_condition ? constant(operand) : lower(operand));
  }
  if (result.operation == Operation::call) result.function = find_function("rpower");
  return result;
}

Expression Scope::lower(const ast::Reduction& reduction, Span span) {
  Domain domain = open(reduction.domain.indices, reduction.domain.conditions, Control::reduction);
  Expression result{.operation = Operation::reduction, .span = span, .reduction = reduction.kind};
  result.operands.push_back(lower(reduction.body.front()));
  close();
  if (reduction.kind == ast::ReductionKind::sum || reduction.kind == ast::ReductionKind::sor) {
    plan_sum(domain, result.operands.front());
  } else {
    plan_conditions(domain);
  }
  result.domain = std::make_shared<const Domain>(std::move(domain));
  return result;
}

}  // namespace bmc::compiler

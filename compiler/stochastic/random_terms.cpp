#include "compiler/stochastic/random_terms.hpp"

#include <stdexcept>

#include "compiler/evaluate/arithmetic.hpp"

namespace bmc::compiler {
namespace {

Expression negated(const Expression& formula) {
  return formula.operation == Operation::number ? Expression{.number = negate(formula.number)}
                                                : times(formula, {.number = -1});
}

}  // namespace

void RandomCollector::collect(int row, const Expression& expression, const Expression& scale) {
  if (!scale.has_random && !expression.has_random) return row_.add_certain(expression, evaluator_.value(scale));
  if (!expression.has_variables) {
    Expression value = terms_.data.formula_of(expression, evaluator_);
    if (!value.has_random && (!scale.has_random || value.number == 0))
      return row_.add_certain(value, scale.has_random ? 0 : evaluator_.value(scale));
    return terms_.all.push_back({{Element::Kind::right_side, row}, times(negated(scale), std::move(value))});
  }
  const std::vector<Expression>& operands = expression.operands;
  switch (expression.operation) {
    case Operation::variable:
      if (const int column = row_.column_of(expression); column >= 0)
        terms_.all.push_back({{Element::Kind::entry, row, column}, scale});
      return;
    case Operation::negation:
      return collect(row, operands[0], negated(scale));
    case Operation::conditional:
      if (evaluator_.all_hold(std::span(operands).subspan(1))) collect(row, operands[0], scale);
      return;
    case Operation::if_then:
      return collect(row, operands[evaluator_.value(operands[0]) != 0 ? 1 : 2], scale);
    case Operation::sum:
      for (std::size_t k = 0; k < operands.size(); ++k)
        collect(row, operands[k],
                k > 0 && expression.operators[k - 1] == ast::Operator::subtract ? negated(scale) : scale);
      return;
    case Operation::product:
      return collect_product(row, expression, scale);
    case Operation::reduction:
      return evaluator_.for_each(*expression.domain, [&] { collect(row, operands[0], scale); });
    default:
      throw std::logic_error("a nonlinear expression was expanded");
  }
}

void RandomCollector::collect_product(int row, const Expression& product, const Expression& scale) {
  std::size_t linear = 0;
  Expression coefficient = scale;
  for (std::size_t k = 0; k < product.operands.size(); ++k) {
    if (product.operands[k].has_variables) {
      linear = k;
      continue;
    }
    const ast::Operator op = k == 0 ? ast::Operator::multiply : product.operators[k - 1];
    Expression factor = terms_.data.formula_of(product.operands[k], evaluator_);
    if (op == ast::Operator::multiply && factor.operation == Operation::number && factor.number == 0) return;
    coefficient = times(std::move(coefficient), std::move(factor), op);
  }
  collect(row, product.operands[linear], coefficient);
}

}  // namespace bmc::compiler

#include "compiler/stochastic/random_data.hpp"

#include <fmt/core.h>

#include <cmath>
#include <numeric>
#include <utility>

#include "compiler/evaluate/arithmetic.hpp"
#include "compiler/fault.hpp"

namespace bmc::compiler {
namespace {

/// Probabilities that were typed to six digits.
constexpr double probability_tolerance = 1e-5;

bool is_number(const Expression& formula, double value) {
  return formula.operation == Operation::number && formula.number == value;
}

std::vector<double> probabilities_of(const DefineRandom& random, Evaluator& evaluator) {
  std::vector<double> all;
  evaluator.for_each(random.of_outcomes, [&] {
    const double probability = all.emplace_back(without_eps(evaluator.value(random.probability)));
    if (probability >= 0) return;
    evaluator.fail(random.probability.span, "this probability is " + number_text(probability),
                   "give a number from 0 to 1");
  });
  const double total = std::accumulate(all.begin(), all.end(), 0.0);
  if (!(std::abs(total - 1) <= probability_tolerance)) {
    evaluator.fail(random.probability.span, fmt::format("these probabilities sum to {:.7g}", total),
                   "they must sum to 1; to scale weights, divide each by their sum");
  }
  for (double& probability : all) probability /= total;
  return all;
}

}  // namespace

Expression times(Expression left, Expression right, ast::Operator op) {
  if (is_number(right, 1)) return left;
  if (op == ast::Operator::multiply && is_number(left, 1)) return right;
  Expression product{.operation = Operation::product,
                     .span = right.has_random ? right.span : left.span,
                     .has_random = left.has_random || right.has_random,
                     .operators = {op}};
  product.operands.push_back(std::move(left));
  product.operands.push_back(std::move(right));
  return product;
}

void add_to(Expression& sum, Expression term) {
  if (sum.operation != Operation::sum) {
    Expression first = std::exchange(sum, {.operation = Operation::sum});
    sum.span = first.span;
    sum.has_random = first.has_random;
    sum.operands.push_back(std::move(first));
  }
  if (!sum.has_random) sum.span = term.span;
  sum.has_random = sum.has_random || term.has_random;
  sum.operators.push_back(ast::Operator::add);
  sum.operands.push_back(std::move(term));
}

void RandomData::define(const DefineRandom& random, Evaluator& evaluator, const SymbolTable& symbols, Span span) {
  std::shared_ptr<const std::vector<double>> last;
  evaluator.for_each(random.domain, [&] {
    Tuple tuple{};
    if (!evaluator.fill(tuple, random.indices)) return;
    RandomValue value{random.symbol, random.symbol->space->intern(tuple), span, random.outcomes};
    if (random.outcomes == nullptr) {
      value.formula = formula_of(random.value, evaluator);
    } else {
      value.labels = random.outcomes->table().members();
      if (value.labels->size() == 0)
        evaluator.fail(span, fmt::format("the set '{}' has no outcome", random.outcomes->name), "give it a label");
      evaluator.for_each(random.of_outcomes, [&] {
        if (!std::isnan(value.values.emplace_back(without_eps(evaluator.value(random.value))))) return;
        evaluator.fail(random.value.span, symbols.element_name(*random.symbol, tuple) + " is NA",
                       "give each outcome a number");
      });
    }
    if (random.has_probability) {
      std::vector<double> own = probabilities_of(random, evaluator);
      if (!last || *last != own) last = std::make_shared<const std::vector<double>>(std::move(own));
      value.probabilities = last;
    }
    const Place place{&random.symbol->table(), value.key};
    values_[place] = std::make_shared<const RandomValue>(std::move(value));
  });
}

void RandomData::bind(const Assignment& assignment, Evaluator& evaluator) {
  std::vector<std::pair<Key, Expression>> formulas;
  evaluator.for_each(assignment.domain, [&] {
    if (Tuple tuple{}; evaluator.fill(tuple, assignment.indices))
      formulas.emplace_back(assignment.symbol->space->intern(tuple), formula_of(assignment.value, evaluator));
  });
  for (Table* table : assignment.tables) {
    if (table == &assignment.symbol->table(Attribute::level)) continue;
    for (const auto& [key, formula] : formulas) {
      table->set(key, formula.has_random ? na_value : evaluator.value(formula));
      if (formula.has_random) bounds_[{table, key}] = formula;
    }
  }
}

const Expression* RandomData::bound(const Table& table, Key key) const {
  const auto found = bounds_.find({&table, key});
  return found != bounds_.end() && std::isnan(table.get(key)) ? &found->second : nullptr;
}

std::shared_ptr<const RandomValue> RandomData::value_of(const Expression& lookup) const {
  Tuple tuple{};
  for (std::size_t place = 0; place < lookup.indices.size(); ++place) tuple[place] = lookup.indices[place].value;
  const auto found = values_.find({lookup.table, lookup.table->space().find(tuple)});
  return found == values_.end() ? nullptr : found->second;
}

/// An element that no statement has covered is 0.
Expression RandomData::lookup_formula(const Expression& lookup, Evaluator& evaluator) const {
  Tuple tuple{};
  if (!evaluator.fill(tuple, lookup.indices)) return {};
  Expression formula{.operation = Operation::lookup,
                     .span = lookup.span,
                     .has_random = true,
                     .symbol = lookup.symbol,
                     .table = lookup.table};
  for (std::size_t place = 0; place < lookup.indices.size(); ++place)
    formula.indices.push_back({.source = Index::Source::label, .value = tuple[place]});
  return value_of(formula) ? formula : Expression{};
}

Expression RandomData::reduction_formula(const Expression& reduction, Evaluator& evaluator) const {
  using enum ast::ReductionKind;
  const ast::ReductionKind kind = reduction.reduction;
  const bool is_extreme = kind == smin || kind == smax;
  const ast::Operator op = kind == sum    ? ast::Operator::add
                           : kind == prod ? ast::Operator::multiply
                           : kind == sand ? ast::Operator::logical_and
                                          : ast::Operator::logical_or;
  Expression formula{.operation = is_extreme     ? Operation::call
                                  : kind == sum  ? Operation::sum
                                  : kind == prod ? Operation::product
                                                 : Operation::relation,
                     .span = reduction.span,
                     .function = is_extreme ? find_function(kind == smin ? "min" : "max") : nullptr};
  const double none = kind == smin ? infinity : kind == smax ? -infinity : kind == prod || kind == sand ? 1 : 0;
  formula.operands.push_back({.number = none});
  evaluator.for_each(*reduction.domain, [&] {
    const Expression& term = formula.operands.emplace_back(formula_of(reduction.operands[0], evaluator));
    formula.has_random = formula.has_random || term.has_random;
    if (!is_extreme) formula.operators.push_back(op);
  });
  return formula.operands.size() > 1 ? formula : formula.operands.front();
}

Expression RandomData::formula_of(const Expression& expression, Evaluator& evaluator) const {
  if (!expression.has_random) return {.span = expression.span, .number = evaluator.value(expression)};
  const std::vector<Expression>& operands = expression.operands;
  if (expression.operation == Operation::lookup) return lookup_formula(expression, evaluator);
  if (expression.operation == Operation::reduction) return reduction_formula(expression, evaluator);
  if (expression.operation == Operation::conditional)
    return evaluator.all_hold(std::span(operands).subspan(1)) ? formula_of(operands[0], evaluator) : Expression{};
  if (expression.operation == Operation::if_then && !operands[0].has_random)
    return formula_of(operands[evaluator.value(operands[0]) != 0 ? 1 : 2], evaluator);

  Expression formula{.operation = expression.operation,
                     .span = expression.span,
                     .has_random = expression.function != nullptr && expression.function->draw != nullptr,
                     .function = expression.function,
                     .operators = expression.operators};
  for (std::size_t k = 0; k < operands.size(); ++k) {
    const Expression& operand = formula.operands.emplace_back(formula_of(operands[k], evaluator));
    const bool is_factor = expression.operation == Operation::product &&
                           (k == 0 || expression.operators[k - 1] == ast::Operator::multiply);
    if (is_factor && is_number(operand, 0)) return {};
    formula.has_random = formula.has_random || operand.has_random;
  }
  return formula.has_random ? formula : Expression{.span = expression.span, .number = evaluator.value(formula)};
}

}  // namespace bmc::compiler

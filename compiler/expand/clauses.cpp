#include "compiler/expand/clauses.hpp"

#include <algorithm>
#include <utility>

#include "compiler/fault.hpp"

namespace bmc::compiler {
namespace {

constexpr std::size_t most_clauses = 10'000;

/// A formula and its negation, each in conjunctive normal form. No clause is true, and an empty one false.
struct Logic {
  std::vector<Clause> holds;
  std::vector<Clause> fails;

  static Logic constant(bool truth) {
    const Logic always{{}, std::vector<Clause>(1)};
    return truth ? always : always.negated();
  }
  [[nodiscard]] Logic negated() const { return {fails, holds}; }
};

class ClauseMaker {
 public:
  ClauseMaker(Span span, Evaluator& evaluator, const std::function<int(const Expression&)>& column_of)
      : span_(span), evaluator_(evaluator), column_of_(column_of) {}

  Logic of(const Expression& expression) {
    if (!expression.has_variables) return Logic::constant(evaluator_.value(expression) != 0);
    const std::vector<Expression>& operands = expression.operands;
    if (expression.operation == Operation::logical_not) return of(operands[0]).negated();
    if (expression.operation == Operation::conditional)
      return evaluator_.all_hold(std::span(operands).subspan(1)) ? of(operands[0]) : Logic::constant(false);
    if (expression.operation == Operation::variable && expression.symbol->type == ast::VariableType::binary) {
      const int column = column_of_(expression);
      return column < 0 ? Logic::constant(false) : Logic{{{{column, 1}}}, {{{column, -1}}}};
    }
    if (expression.operation == Operation::relation && expression.operators.front() >= ast::Operator::logical_and) {
      Logic all = of(operands[0]);
      for (std::size_t k = 1; k < operands.size(); ++k) all = joined(all, expression.operators[k - 1], of(operands[k]));
      return all;
    }
    if (expression.operation != Operation::reduction || expression.reduction < ast::ReductionKind::sand)
      throw Fault(expression.span, "this cannot stand in a logical row",
                  "join binary variables with not, and, or, xor, ->, <=>, sand and sor");
    const bool needs_all = expression.reduction == ast::ReductionKind::sand;
    Logic all = Logic::constant(needs_all);
    evaluator_.for_each(*expression.domain, [&] {
      all = joined(all, needs_all ? ast::Operator::logical_and : ast::Operator::logical_or, of(operands[0]));
    });
    return all;
  }

  Logic joined(const Logic& a, ast::Operator op, const Logic& b) {
    using enum ast::Operator;
    if (op == logical_or) return joined(a.negated(), logical_and, b.negated()).negated();
    if (op == implies) return joined(a.negated(), logical_or, b);
    if (op == logical_xor) return joined(a, equivalent, b.negated());
    if (op == logical_and) return {both(a.holds, b.holds), either(a.fails, b.fails)};
    return {both(either(a.fails, b.holds), either(a.holds, b.fails)),
            both(either(a.holds, b.holds), either(a.fails, b.fails))};
  }

  void check(const std::vector<Clause>& clauses) const {
    if (is_too_long(clauses))
      evaluator_.fail(span_, "this logical row would take more than 10000 linear ones",
                      "name its parts with further binary variables");
  }

 private:
  /// A form that is too long is an error only if it is needed in the end. Until then, one clause with no column marks
  /// it.
  static bool is_too_long(const std::vector<Clause>& clauses) {
    return clauses.size() == 1 && clauses[0].size() == 1 && clauses[0][0].index < 0;
  }
  static std::vector<Clause> too_long() { return {{{-1, 0}}}; }

  static std::vector<Clause> both(std::vector<Clause> a, const std::vector<Clause>& b) {
    if (is_too_long(a) || is_too_long(b) || a.size() + b.size() > most_clauses) return too_long();
    a.insert(a.end(), b.begin(), b.end());
    return a;
  }

  static std::vector<Clause> either(const std::vector<Clause>& a, const std::vector<Clause>& b) {
    if (a.empty() || b.empty()) return {};
    if (is_too_long(a) || is_too_long(b) || a.size() * b.size() > most_clauses) return too_long();
    std::vector<Clause> all;
    for (const Clause& left : a) {
      for (const Clause& right : b) {
        Clause clause;
        std::ranges::set_union(left, right, std::back_inserter(clause), {}, as_pair, as_pair);
        if (std::ranges::adjacent_find(clause, {}, &Term::index) == clause.end()) all.push_back(std::move(clause));
      }
    }
    return all;
  }

  static std::pair<int, double> as_pair(const Term& term) { return {term.index, term.value}; }

  Span span_;
  Evaluator& evaluator_;
  const std::function<int(const Expression&)>& column_of_;
};

}  // namespace

std::vector<Clause> clauses_of(const Equation& equation, Evaluator& evaluator,
                               const std::function<int(const Expression&)>& column_of) {
  ClauseMaker maker(equation.span, evaluator, column_of);
  const Logic left = maker.of(equation.left);
  std::vector<Clause> clauses = maker.joined(left, ast::Operator::equivalent, maker.of(equation.right)).holds;
  maker.check(clauses);
  return clauses;
}

}  // namespace bmc::compiler

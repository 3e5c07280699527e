// The random parameters and bounds that a run has defined so far.
//
// A *formula* is an expression with all that is certain worked out. It holds only numbers, operators, random functions
// and single elements of random parameters, so it can be evaluated for any outcome, whatever has been assigned since.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "compiler/evaluate/evaluator.hpp"
#include "compiler/execute/script.hpp"

namespace bmc::compiler {

/// One element of a random parameter. It has a value for each outcome of a set, or else a formula.
struct RandomValue {
  Symbol* symbol = nullptr;
  Key key = 0;
  Span span;
  const Symbol* set = nullptr;
  std::shared_ptr<const Axis> labels;
  std::vector<double> values;
  std::shared_ptr<const std::vector<double>> probabilities;  ///< Null if the statement gave none.
  Expression formula;
};

class RandomData {
 public:
  using Place = std::pair<const Table*, Key>;

  /// Replaces the elements that it covers. Throws a Fault.
  void define(const DefineRandom& random, Evaluator& evaluator, const SymbolTable& symbols, Span span);
  /// For a random value that is assigned to a bound. The bound reads as NA for as long as it is random.
  void bind(const Assignment& assignment, Evaluator& evaluator);

  /// At the evaluator's current labels. The expression must have no variables.
  [[nodiscard]] Expression formula_of(const Expression& expression, Evaluator& evaluator) const;
  /// The element that a formula's look-up names.
  [[nodiscard]] std::shared_ptr<const RandomValue> value_of(const Expression& lookup) const;
  /// Null unless that bound is random.
  [[nodiscard]] const Expression* bound(const Table& table, Key key) const;

  const Symbol* stages = nullptr;

 private:
  [[nodiscard]] Expression lookup_formula(const Expression& lookup, Evaluator& evaluator) const;
  [[nodiscard]] Expression reduction_formula(const Expression& reduction, Evaluator& evaluator) const;

  std::map<Place, std::shared_ptr<const RandomValue>> values_;
  std::map<Place, Expression> bounds_;
};

/// The product, or the sum, of formulas.
Expression times(Expression left, Expression right, ast::Operator op = ast::Operator::multiply);
void add_to(Expression& sum, Expression term);

}  // namespace bmc::compiler

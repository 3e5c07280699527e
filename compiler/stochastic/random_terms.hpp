// Takes the random terms of a row apart from the certain ones, as the row is expanded.
#pragma once

#include <functional>
#include <vector>

#include "compiler/stochastic/program.hpp"
#include "compiler/stochastic/random_data.hpp"

namespace bmc::compiler {

/// What the element has beyond its certain part.
struct RandomTerm {
  Element element;
  Expression formula;
};

struct RandomTerms {
  const RandomData& data;
  std::vector<RandomTerm> all;  ///< Several may add up in one element.
};

class RandomCollector {
 public:
  struct Row {
    /// Adds a multiple of an expression without random values to the left of the row.
    std::function<void(const Expression&, double)> add_certain;
    /// The column of a variable at the current labels, or -1 if a lag leaves it out.
    std::function<int(const Expression&)> column_of;
  };

  RandomCollector(RandomTerms& terms, Evaluator& evaluator, Row row)
      : terms_(terms), evaluator_(evaluator), row_(std::move(row)) {}

  /// Adds the formula `scale` times a linear expression to the left of the row with that number.
  void collect(int row, const Expression& expression, const Expression& scale);

 private:
  void collect_product(int row, const Expression& product, const Expression& scale);

  RandomTerms& terms_;
  Evaluator& evaluator_;
  Row row_;
};

}  // namespace bmc::compiler

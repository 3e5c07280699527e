// A logical row, `left =b= right`, as clauses over binary columns: each asks that one of its literals be true.
#pragma once

#include <functional>
#include <vector>

#include "compiler/evaluate/evaluator.hpp"
#include "compiler/expand/model.hpp"

namespace bmc::compiler {

/// A term is 1 for a column, and -1 for its negation.
using Clause = std::vector<Term>;

/// At the evaluator's current labels. `column_of` gives -1 for an element that is left out. Throws a Fault.
std::vector<Clause> clauses_of(const Equation& equation, Evaluator& evaluator,
                               const std::function<int(const Expression&)>& column_of);

}  // namespace bmc::compiler

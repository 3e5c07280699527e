// Expands equations into rows, with the variables on the left and the constant on the right.
#pragma once

#include <optional>
#include <span>

#include "compiler/evaluate/evaluator.hpp"
#include "compiler/expand/layout.hpp"
#include "compiler/expand/model.hpp"
#include "compiler/memory_budget.hpp"
#include "compiler/stochastic/random_terms.hpp"

namespace bmc::compiler {

/// Fills in the rows of `problem` and the blocks of `layout`. The columns are the elements that occur in some row.
/// `problem` gets what is certain, and `random` the rest.
void expand_rows(const ModelUse& use, const SymbolTable& symbols, Evaluator& evaluator, MemoryBudget budget,
                 Problem& problem, Layout& layout, RandomTerms& random);

/// The same for one equation: for the rows `wanted` that its own conditions allow, or without a list for all.
void expand_some_rows(const Equation& equation, std::optional<std::span<const Tuple>> wanted,
                      const SymbolTable& symbols, Evaluator& evaluator, MemoryBudget budget, Problem& problem,
                      Layout& layout);

}  // namespace bmc::compiler

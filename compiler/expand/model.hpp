// Equations and models before they are expanded.
#pragma once

#include <memory>
#include <vector>

#include "compiler/evaluate/expression.hpp"
#include "compiler/matrix/problem.hpp"

namespace bmc::compiler {

struct Equation {
  Symbol* symbol = nullptr;
  Span span;  ///< Of its name in the definition.
  Domain domain;
  std::vector<Index> indices;
  Expression left;
  ast::Relation relation = ast::Relation::equal;
  Expression right;
};

/// A model as one `solve` states it.
struct ModelUse {
  Symbol* model = nullptr;
  Span span;
  std::vector<std::shared_ptr<const Equation>> equations;
  Symbol* objective = nullptr;
  Span objective_span;
  Sense sense = Sense::minimize;
  bool is_relaxed = false;
};

}  // namespace bmc::compiler

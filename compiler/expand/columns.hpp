// Gives the columns their bounds, kinds, levels and tags, from the variables' current attributes.
#pragma once

#include "compiler/expand/layout.hpp"
#include "compiler/expand/model.hpp"
#include "compiler/solve_request.hpp"
#include "compiler/stochastic/random_terms.hpp"

namespace bmc::compiler {

void describe_columns(const ModelUse& use, Layout& layout, SolveRequest& request, RandomTerms& random);

}  // namespace bmc::compiler

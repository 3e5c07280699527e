// Makes a program in stages of an expanded model and its random terms.
#pragma once

#include <memory>

#include "compiler/expand/layout.hpp"
#include "compiler/expand/model.hpp"
#include "compiler/solve_request.hpp"
#include "compiler/stochastic/random_terms.hpp"

namespace bmc::compiler {

/// The objective is substituted out, and its random terms become costs. A cost that is seen after its variable is
/// decided goes to a copy of that variable in the later stage. Throws a Fault, or ModelError.
std::shared_ptr<StagedProgram> stage_model(const ModelUse& use, const Layout& layout, const SolveRequest& request,
                                           RandomTerms random, const SymbolTable& symbols);

}  // namespace bmc::compiler

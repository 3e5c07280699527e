// `random` and `stages`.
#pragma once

#include "compiler/execute/script.hpp"
#include "compiler/resolve/scope.hpp"

namespace bmc::compiler {

/// Declares the parameter, unless an earlier `random` has.
DefineRandom resolve_random(const ast::RandomParameter& written, Scope& scope, SymbolTable& symbols);

SetStages resolve_stages(const ast::Stages& written, SymbolTable& symbols);

}  // namespace bmc::compiler

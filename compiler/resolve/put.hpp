// Checks the declarations of files, and the items of `put`.
#pragma once

#include "compiler/execute/script.hpp"
#include "compiler/resolve/scope.hpp"

namespace bmc::compiler {

void declare(const ast::FileDeclaration& files, SymbolTable& symbols);

Put resolve_put(const ast::Put& put, Scope& scope, SymbolTable& symbols);

}  // namespace bmc::compiler

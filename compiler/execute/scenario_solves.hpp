// `solve ... scenario`: GAMS's gather, update, solve and scatter (GUSS), as one solve after another.
#pragma once

#include <functional>
#include <optional>

#include "compiler/execute/script.hpp"
#include "compiler/symbols/symbol_table.hpp"

namespace bmc::compiler {

/// `solve` tells whether it found a solution, or gives nothing if the run is to end; so this then returns false.
/// The data is as before in the end.
bool solve_each_scenario(const ScenarioPlan& plan, const SymbolTable& symbols,
                         const std::function<std::optional<bool>()>& solve);

}  // namespace bmc::compiler

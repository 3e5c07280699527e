// Puts what a solve has found into the attributes of the model's symbols.
#pragma once

#include <string_view>
#include <vector>

#include "compiler/expand/layout.hpp"
#include "compiler/own_cuts.hpp"

namespace bmc::compiler {

/// Zeros if there are no values. A NaN leaves its element as it is. Without `merge`, other elements are cleared.
void store(const std::vector<Block>& blocks, Attribute attribute, const std::vector<double>& values, bool merge);
void store(const Layout& layout, const Solution& solution, bool merge);
/// Into the level of every recourse variable.
void store(const Layout& layout, const RecourseLevels& recourse, SymbolTable& symbols);
/// Does nothing if the program never mentions that attribute.
void store(Symbol& model, std::string_view attribute, double value);

}  // namespace bmc::compiler

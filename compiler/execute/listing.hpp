// `option limrow` and `limcol`: the first rows of each equation and columns of each variable, as they were expanded.
#pragma once

#include <span>
#include <string>

#include "compiler/expand/layout.hpp"

namespace bmc::compiler {

std::string list_rows(const Problem& problem, const Layout& layout, double most);
std::string list_columns(const Problem& problem, const Layout& layout, std::span<const double> levels, double most);

}  // namespace bmc::compiler

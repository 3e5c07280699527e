// The levels of a solution that are not zero, by variable, as far as a page can list them.
#pragma once

#include <span>
#include <string>

#include "compiler/matrix/problem.hpp"

namespace bmc::html {

std::string solution_json(const Problem& written, std::span<const double> levels);

}  // namespace bmc::html

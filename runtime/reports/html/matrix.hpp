// Where a matrix has its nonzeros, on a grid of bounded size. A large matrix has many rows and columns to a cell.
#pragma once

#include <string>

#include "runtime/decomposition/decomposition.hpp"

namespace bmc::html {

/// The master's rows and columns come first, then each block's. The grid is a text for each row of cells: `m` for the
/// master's rows, `t` for a master column in a block's row, `w` for a block's own column, and `.` for no entry.
std::string matrix_json(const Decomposition& parts);
/// In the order written, with every entry a `w`.
std::string matrix_json(const Problem& whole);

}  // namespace bmc::html

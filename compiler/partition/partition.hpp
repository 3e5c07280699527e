// Places each column and row in the master or in a block.
#pragma once

#include <string>
#include <vector>

#include "compiler/matrix/problem.hpp"
#include "compiler/tags.hpp"

namespace bmc {

struct Partition {
  static constexpr int master = -1;

  std::vector<int> column_block;  ///< `master`, or a block counted from 0 in the order of the columns.
  std::vector<int> row_block;
  std::vector<std::string> block_names;  ///< As declared (`s=dry`); empty for a block found from the matrix.

  [[nodiscard]] int block_count() const { return static_cast<int>(block_names.size()); }
  [[nodiscard]] int master_column_count() const;
  [[nodiscard]] int master_row_count() const;
};

/// An untagged column goes to the master if it is discrete. A row goes to the block of its subproblem columns, or
/// without any to the master. Columns that share a row or a declared subproblem share a block.
/// Throws ModelError where the tags cannot be honoured.
Partition partition(const Problem& problem, const Tags& tags);

}  // namespace bmc

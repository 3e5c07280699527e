// Which element of which symbol each row and each column is.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "compiler/matrix/problem.hpp"
#include "compiler/symbols/symbol_table.hpp"

namespace bmc::compiler {

/// The adjacent rows of one equation, or columns of one variable.
struct Block {
  Symbol* symbol = nullptr;  ///< Valid only while the program runs; names are made from the copies below.
  std::string name;
  std::shared_ptr<const KeySpace> space;
  int first = 0;
  std::vector<Key> keys;
};

struct Layout final : Names {
  std::shared_ptr<const LabelTexts> labels;
  std::vector<Block> rows;  ///< One for each equation of the model, in its order.
  std::vector<Block> columns;
  std::map<std::vector<Label>, int> subproblems;  ///< Those declared with `by`, as positions in Tags::subproblems.

  [[nodiscard]] ElementName row(int row) const override;
  [[nodiscard]] ElementName column(int column) const override;
};

/// The position of the block that holds a row or a column.
std::size_t block_of(const std::vector<Block>& blocks, int index);

}  // namespace bmc::compiler

// The names of a Problem that has grown by rows or columns that the user did not write.
#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "compiler/matrix/problem.hpp"

namespace bmc {

class ExtendedNames : public Names {
 public:
  /// Of the problem before it grows.
  explicit ExtendedNames(const Problem& problem)
      : ExtendedNames(problem.names_or_numbers(), problem.row_count(), problem.column_count()) {}
  ExtendedNames(std::shared_ptr<const Names> base, int rows, int columns)
      : base_(std::move(base)), base_rows_(rows), base_columns_(columns) {}

  void add_row(ElementName name) { rows_.push_back(std::move(name)); }
  void add_column(ElementName name) { columns_.push_back(std::move(name)); }

  [[nodiscard]] ElementName row(int row) const override {
    return row < base_rows_ ? base_->row(row) : rows_[row - base_rows_];
  }
  [[nodiscard]] ElementName column(int column) const override {
    return column < base_columns_ ? base_->column(column) : columns_[column - base_columns_];
  }

 private:
  std::shared_ptr<const Names> base_;
  int base_rows_;
  int base_columns_;
  std::vector<ElementName> rows_;
  std::vector<ElementName> columns_;
};

}  // namespace bmc

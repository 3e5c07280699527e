// A minimisation in two stages:
//
//   min  f'y + sum_k Q_k(y)   over the master's rows, bounds and integrality, where
//   Q_k(y) = weight * min { c'x : row_lower <= W x + T y <= row_upper,  lower <= x <= upper }.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "compiler/matrix/problem.hpp"
#include "compiler/partition/partition.hpp"

namespace bmc {

struct Block {
  /// W, c and the bounds on x; its own row bounds are unused. Blocks that share it have the same sides finite.
  std::shared_ptr<const Problem> recourse;
  /// T, with a row for each row of W.
  std::shared_ptr<const SparseMatrix> technology;
  std::vector<double> row_lower;
  std::vector<double> row_upper;
  double weight = 1;
  int cost_row = -1;  ///< Where a reformulation has moved the costs into a row.

  int cut_count = 0;  ///< Its last rows are cuts that `block-cuts` made.
  /// Where its rows and columns stand in the whole problem; `derived` for a row that a reformulation added.
  std::vector<int> rows;
  std::vector<int> columns;
  std::string name;

  [[nodiscard]] int row_count() const { return recourse->row_count(); }
  [[nodiscard]] int column_count() const { return recourse->column_count(); }
  [[nodiscard]] bool is_linking(int row) const { return !(*technology)[row].empty(); }
  [[nodiscard]] bool has_cost() const;
  [[nodiscard]] bool has_integers() const;
};

inline constexpr int derived = -1;

struct Decomposition {
  Problem master;
  std::vector<Block> blocks;

  /// Where the master's first rows and columns stand in the whole problem. Reformulations append others.
  std::vector<int> master_rows;
  std::vector<int> master_columns;
  std::vector<int> implied_by;  ///< For each row that was appended to the master, a row of the block that implies it.
  std::vector<int> lazy_rows;   ///< Of the master, in their order: they wait in its pool.
  std::vector<Term> core;       ///< The master columns that the user has given a core point.
  std::shared_ptr<const Names> names;  ///< Of the whole problem.
  int row_count = 0;
  int column_count = 0;

  [[nodiscard]] bool has_integer_blocks() const;

  /// `block 3`, or `block s=dry`.
  [[nodiscard]] std::string block_name(int block) const;
  [[nodiscard]] std::string row_name(const Block& block, int row) const;
};

/// `problem` must be a minimisation.
Decomposition decompose(const Problem& problem, const Partition& partition);

/// Without the rows that reformulations have appended.
Problem own_master(const Decomposition& parts);

/// The master's rows and columns, then each block's in turn, without names.
Problem put_together(const Decomposition& parts, bool with_derived_rows = true);

/// The block with the master's columns at `point`.
Problem block_at(const Block& block, std::span<const double> point);

/// A block's first rows as a problem of their own. Its columns are the block's, then the master's that those rows
/// mention.
struct JointBlock {
  JointBlock(const Problem& master, const Block& block, int rows);

  Problem problem;
  std::vector<int> master_columns;
};

/// Runs of neighbouring blocks, of nearly equal length.
class Groups {
 public:
  Groups(int blocks, int wanted) : blocks_(blocks), count_(std::min(blocks, wanted)) {}
  [[nodiscard]] int count() const { return count_; }
  [[nodiscard]] int begin(int group) const { return static_cast<int>(std::int64_t{group} * blocks_ / count_); }
  [[nodiscard]] int end(int group) const { return begin(group + 1); }
  [[nodiscard]] int group_of(int block) const {
    return static_cast<int>((((std::int64_t{block} + 1) * count_) - 1) / blocks_);
  }

 private:
  int blocks_;
  int count_;
};

/// For each group, whether some block in it has a cost. Only such a group has a theta.
std::vector<bool> groups_with_cost(const Decomposition& parts, int cut_groups);

}  // namespace bmc

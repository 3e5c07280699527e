#include "runtime/decomposition/decomposition.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "compiler/matrix/restriction.hpp"
#include "runtime/numerics/sum.hpp"

namespace bmc {
namespace {

/// Fills in the matrices of a block whose rows and columns are listed. `position` is each column's index in its part.
void extract(Block& block, const Problem& problem, const Partition& partition, const std::vector<int>& position) {
  Problem recourse;
  recourse.cost = select<double>(problem.cost, block.columns);
  recourse.lower = select<double>(problem.lower, block.columns);
  recourse.upper = select<double>(problem.upper, block.columns);
  recourse.kind = select<ColumnKind>(problem.kind, block.columns);
  block.row_lower = select<double>(problem.row_lower, block.rows);
  block.row_upper = select<double>(problem.row_upper, block.rows);
  SparseMatrix technology;
  std::size_t entries = 0;
  std::size_t linking = 0;
  for (const int row : block.rows) {
    entries += problem.rows[row].size();
    for (const Term& term : problem.rows[row])
      linking += partition.column_block[term.index] == Partition::master ? 1 : 0;
  }
  recourse.rows.reserve(block.rows.size(), entries - linking);
  technology.reserve(block.rows.size(), linking);
  for (const int row : block.rows) {
    for (const auto& [column, value] : problem.rows[row]) {
      (partition.column_block[column] == Partition::master ? technology : recourse.rows).add(position[column], value);
    }
    recourse.rows.end_row();
    technology.end_row();
  }
  block.recourse = std::make_shared<const Problem>(std::move(recourse));
  block.technology = std::make_shared<const SparseMatrix>(std::move(technology));
}

}  // namespace

bool Block::has_cost() const {
  return weight != 0 && std::ranges::any_of(recourse->cost, [](double cost) { return cost != 0; });
}

bool Block::has_integers() const {
  return std::ranges::find(recourse->kind, ColumnKind::integer) != recourse->kind.end();
}

bool Decomposition::has_integer_blocks() const {
  const Problem* seen = nullptr;
  return std::ranges::any_of(blocks, [&](const Block& block) {
    return std::exchange(seen, block.recourse.get()) != block.recourse.get() && block.has_integers();
  });
}

std::string Decomposition::block_name(int block) const {
  return blocks[block].name.empty() ? fmt::format("block {}", block + 1) : "block " + blocks[block].name;
}

std::string Decomposition::row_name(const Block& block, int row) const {
  if (block.rows[row] != derived) return to_string(names->row(block.rows[row]));
  if (const int first = block.row_count() - block.cut_count; row >= first)
    return fmt::format("(cut {})", row - first + 1);
  const std::span<const Term> terms = block.recourse->rows[row];
  const bool is_link = master.kind[(*block.technology)[row].front().index] == ColumnKind::integer;
  return is_link ? to_string(names->column(block.columns[terms.front().index])) + ".link" : "(cost)";
}

Decomposition decompose(const Problem& problem, const Partition& partition) {
  Decomposition parts;
  parts.names = problem.names_or_numbers();
  parts.row_count = problem.row_count();
  parts.column_count = problem.column_count();
  parts.blocks.resize(partition.block_count());
  std::vector<int> position(problem.column_count());
  for (int column = 0; column < problem.column_count(); ++column) {
    const int block = partition.column_block[column];
    std::vector<int>& columns = block == Partition::master ? parts.master_columns : parts.blocks[block].columns;
    position[column] = static_cast<int>(columns.size());
    columns.push_back(column);
  }
  for (int row = 0; row < problem.row_count(); ++row) {
    const int block = partition.row_block[row];
    (block == Partition::master ? parts.master_rows : parts.blocks[block].rows).push_back(row);
  }
  parts.master = restricted(problem, parts.master_rows, parts.master_columns);
  for (int block = 0; block < partition.block_count(); ++block) {
    parts.blocks[block].name = partition.block_names[block];
    extract(parts.blocks[block], problem, partition, position);
  }
  return parts;
}

std::vector<bool> groups_with_cost(const Decomposition& parts, int cut_groups) {
  const Groups groups(static_cast<int>(parts.blocks.size()), cut_groups);
  std::vector<bool> has_cost(groups.count());
  for (int k = 0; k < std::ssize(parts.blocks); ++k) {
    if (parts.blocks[k].has_cost()) has_cost[groups.group_of(k)] = true;
  }
  return has_cost;
}

Problem block_at(const Block& block, std::span<const double> point) {
  Problem problem = *block.recourse;
  problem.row_lower = block.row_lower;
  problem.row_upper = block.row_upper;
  for (int row = 0; row < block.row_count(); ++row) {
    SafeSum moved;
    for (const auto& [column, value] : (*block.technology)[row]) moved.add(value * point[column]);
    problem.row_lower[row] = moved_side(block.row_lower[row], moved, -1);
    problem.row_upper[row] = moved_side(block.row_upper[row], moved, +1);
  }
  return problem;
}

JointBlock::JointBlock(const Problem& master, const Block& block, int rows) {
  const Problem& recourse = *block.recourse;
  for (int j = 0; j < block.column_count(); ++j)
    problem.add_column(block.weight * recourse.cost[j], recourse.lower[j], recourse.upper[j], recourse.kind[j]);
  std::vector<int> position(master.column_count(), -1);
  for (int row = 0; row < rows; ++row) {
    for (const auto& [j, value] : recourse.rows[row]) problem.rows.add(j, value);
    for (const auto& [j, value] : (*block.technology)[row]) {
      if (position[j] < 0) {
        position[j] = problem.add_column(0, master.lower[j], master.upper[j], master.kind[j]);
        master_columns.push_back(j);
      }
      problem.rows.add(position[j], value);
    }
    problem.add_row({}, block.row_lower[row], block.row_upper[row]);
  }
}

Problem own_master(const Decomposition& parts) {
  std::vector<int> rows(parts.master_rows.size());
  std::vector<int> columns(parts.master.column_count());
  std::iota(rows.begin(), rows.end(), 0);
  std::iota(columns.begin(), columns.end(), 0);
  return restricted(parts.master, rows, columns);
}

Problem put_together(const Decomposition& parts, bool with_derived_rows) {
  Problem whole = with_derived_rows ? parts.master : own_master(parts);
  whole.names = nullptr;
  for (const Block& block : parts.blocks) {
    const Problem& recourse = *block.recourse;
    const int first = whole.column_count();
    for (int j = 0; j < block.column_count(); ++j) {
      whole.add_column(block.weight * recourse.cost[j], recourse.lower[j], recourse.upper[j], recourse.kind[j]);
    }
    for (int i = 0; i < block.row_count(); ++i) {
      if (!with_derived_rows && block.rows[i] == derived) continue;
      std::vector<Term> terms((*block.technology)[i].begin(), (*block.technology)[i].end());
      for (const auto& [j, value] : recourse.rows[i]) terms.push_back({first + j, value});
      whole.add_row(terms, block.row_lower[i], block.row_upper[i]);
    }
  }
  return whole;
}

}  // namespace bmc

#include "runtime/reports/html/matrix.hpp"

#include <algorithm>

#include "runtime/reports/html/json_text.hpp"

namespace bmc::html {
namespace {

constexpr int most_cells = 200;
constexpr int most_names = 60;
constexpr int most_outlines = 50;

/// The rows, or the columns. The master and the blocks each get enough cells to be seen, however few they have.
class Axis {
 public:
  Axis(int master, int sub) : master_(master), sub_(sub), master_cells_(master), sub_cells_(sub) {
    if (count() <= most_cells) return;
    constexpr int fewest = most_cells / 10;
    const int share = static_cast<int>(std::int64_t{master} * most_cells / count());
    master_cells_ = std::min(master, std::clamp(share, fewest, most_cells - std::min(sub, fewest)));
    sub_cells_ = std::min(sub, most_cells - master_cells_);
  }

  [[nodiscard]] int count() const { return master_ + sub_; }
  [[nodiscard]] int cells() const { return master_cells_ + sub_cells_; }
  /// For an index up to and including `count()`.
  [[nodiscard]] double position(int index) const {
    if (index < master_) return 1.0 * index * master_cells_ / master_;
    return master_cells_ + (1.0 * (index - master_) * sub_cells_ / std::max(sub_, 1));
  }
  [[nodiscard]] int cell(int index) const { return static_cast<int>(position(index)); }

  [[nodiscard]] std::string json(std::span<const std::string> names) const {
    return JsonObject()
        .add("count", count())
        .add("cells", cells())
        .add("master", master_)
        .add("masterCells", master_cells_)
        .add_json("names", json_texts(names))
        .json();
  }

 private:
  int master_;
  int sub_;
  int master_cells_;
  int sub_cells_;
};

struct Grid {
  Axis rows;
  Axis columns;
  std::vector<std::string> cells = std::vector<std::string>(rows.cells(), std::string(columns.cells(), '.'));
  std::vector<std::string> row_names;
  std::vector<std::string> column_names;
  JsonList outlines;

  [[nodiscard]] bool is_named() const { return std::max(rows.count(), columns.count()) <= most_names; }

  void mark(const SparseMatrix& matrix, int first_row, int first_column, char letter) {
    for (int row = 0; row < matrix.size(); ++row) {
      std::string& line = cells[rows.cell(first_row + row)];
      for (const Term& term : matrix[row]) line[columns.cell(first_column + term.index)] = letter;
    }
  }

  void add_first(const Problem& problem, char letter) {
    mark(problem.rows, 0, 0, letter);
    if (!is_named()) return;
    for (int row = 0; row < problem.row_count(); ++row) row_names.push_back(problem.row_name(row));
    for (int column = 0; column < problem.column_count(); ++column) column_names.push_back(problem.column_name(column));
  }

  void add_names(const Decomposition& parts, const Block& block) {
    for (int row = 0; row < block.row_count(); ++row) row_names.push_back(parts.row_name(block, row));
    for (const int column : block.columns) column_names.push_back(to_string(parts.names->column(column)));
  }

  [[nodiscard]] std::string json(std::size_t blocks) const {
    return JsonObject()
        .add_json("rows", rows.json(row_names))
        .add_json("columns", columns.json(column_names))
        .add_json("cells", json_texts(cells))
        .add("blocks", blocks)
        .add_json("outlines", outlines.json())
        .json();
  }
};

}  // namespace

std::string matrix_json(const Decomposition& parts) {
  int sub_rows = 0;
  int sub_columns = 0;
  for (const Block& block : parts.blocks) {
    sub_rows += block.row_count();
    sub_columns += block.column_count();
  }
  int row = parts.master.row_count();
  int column = parts.master.column_count();
  Grid grid{.rows = {row, sub_rows}, .columns = {column, sub_columns}};
  grid.add_first(parts.master, 'm');
  for (const Block& block : parts.blocks) {
    grid.mark(*block.technology, row, 0, 't');
    grid.mark(block.recourse->rows, row, column, 'w');
    if (grid.is_named()) grid.add_names(parts, block);
    if (parts.blocks.size() <= most_outlines) {
      grid.outlines.add_json(json_numbers({grid.columns.position(column), grid.rows.position(row),
                                           grid.columns.position(column + block.column_count()),
                                           grid.rows.position(row + block.row_count())}));
    }
    row += block.row_count();
    column += block.column_count();
  }
  return grid.json(parts.blocks.size());
}

std::string matrix_json(const Problem& whole) {
  Grid grid{.rows = {0, whole.row_count()}, .columns = {0, whole.column_count()}};
  grid.add_first(whole, 'w');
  return grid.json(0);
}

}  // namespace bmc::html

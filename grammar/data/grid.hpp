// The cells of a sheet or a CSV file. Rows and columns count from 0.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/files/data_error.hpp"

namespace bmc::data {

inline constexpr int sheet_rows = 1'048'576;
inline constexpr int sheet_columns = 16'384;

struct Cell {
  enum class Kind : std::uint8_t { text, number, date, error, formula };  // A formula is one without a stored value.
  Kind kind = Kind::text;
  double number = 0;
  std::string text;  ///< Not empty. A date's is in ISO's form, and a number has none.

  [[nodiscard]] std::string label() const;
};

struct Area {
  int top = 0;
  int left = 0;
  int bottom = -1;  ///< Included. Both are -1 for an area that is known by its corner.
  int right = -1;

  [[nodiscard]] bool is_open() const { return bottom < 0; }
  [[nodiscard]] bool contains(int row, int column) const {
    return row >= top && column >= left && (is_open() || (row <= bottom && column <= right));
  }
};

/// `B3`, `$B$3:D9`, `B3..D9` or `B:D`.
std::optional<Area> read_area(std::string_view text);
std::string cell_name(int row, int column);

class Grid {
 public:
  using Row = std::vector<std::pair<int, Cell>>;

  /// `name` begins each message: `data.xlsx, Costs!`.
  explicit Grid(std::string name) : name_(std::move(name)) {}

  void set(int row, int column, Cell cell);
  void merge(Area area);

  /// Null if it is empty.
  [[nodiscard]] const Cell* at(int row, int column) const;
  /// The same, with each cell of a merged area as its first.
  [[nodiscard]] const Cell* shown_at(int row, int column) const;
  /// Its filled cells, by column.
  [[nodiscard]] const Row& row(int row) const;
  [[nodiscard]] int height() const { return static_cast<int>(rows_.size()); }
  [[nodiscard]] int width() const { return width_; }

  /// Of a number, also one that is written as text, and of INF, EPS and NA. None for other text. Throws DataError if it
  /// can be read in two ways, and for a formula without a value.
  [[nodiscard]] std::optional<double> value_of(const Cell& cell, int row, int column) const;
  /// `data.xlsx, Costs!B3`
  [[nodiscard]] std::string place(int row, int column) const;
  [[noreturn]] void refuse(int row, int column, std::string_view cause, std::string remedy) const;

  char decimal_mark = 0;  ///< 0 if the file does not say.

 private:
  std::string name_;
  std::vector<Row> rows_;
  int width_ = 0;
  std::map<int, std::map<int, Area>> merged_;  ///< By column, and then by last row.
  std::int64_t merged_columns_ = 0;
};

/// A separator of 0 is detected, and so is the decimal mark. Throws DataError.
Grid read_csv_grid(const std::string& name, std::string bytes, char separator = 0);

}  // namespace bmc::data

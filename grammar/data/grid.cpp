#include "grammar/data/grid.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "grammar/csv/numbers.hpp"
#include "grammar/numbers/extended.hpp"
#include "grammar/text/take.hpp"

namespace bmc::data {
namespace {

/// The row is -1 for a whole column.
std::optional<std::pair<int, int>> take_cell_name(std::string_view& text) {
  const auto take_dollar = [&] { grammar::take(text, text.starts_with('$') ? 1 : 0); };
  take_dollar();
  const std::string_view letters = grammar::take_while(text, grammar::is_letter);
  take_dollar();
  const std::string_view digits = grammar::take_while(text, grammar::is_digit);
  if (letters.empty() || letters.size() > 3 || digits.size() > 7) return std::nullopt;
  int column = 0;
  for (const char letter : letters) column = (26 * column) + (grammar::to_lower(letter) - 'a') + 1;
  int row = 0;
  for (const char digit : digits) row = (10 * row) + (digit - '0');
  if (column > sheet_columns || row > sheet_rows || (row == 0 && !digits.empty())) return std::nullopt;
  return std::pair(row - 1, column - 1);
}

}  // namespace

std::string Cell::label() const { return kind == Kind::number ? fmt::format("{:.15g}", number + 0.0) : text; }

std::optional<Area> read_area(std::string_view text) {
  const auto first = take_cell_name(text);
  if (!first) return std::nullopt;
  if (text.empty()) return first->first < 0 ? std::nullopt : std::optional(Area{first->first, first->second});
  if (!text.starts_with(':') && !text.starts_with("..")) return std::nullopt;
  grammar::take(text, text.starts_with(':') ? 1 : 2);
  const auto last = take_cell_name(text);
  if (!last || !text.empty()) return std::nullopt;
  const int top = std::max(first->first, 0);
  const int bottom = last->first < 0 ? sheet_rows - 1 : last->first;
  return Area{std::min(top, bottom), std::min(first->second, last->second), std::max(top, bottom),
              std::max(first->second, last->second)};
}

std::string cell_name(int row, int column) {
  std::string letters;
  for (int rest = column + 1; rest > 0; rest = (rest - 1) / 26)
    letters.insert(0, 1, static_cast<char>('A' + ((rest - 1) % 26)));
  return letters + std::to_string(row + 1);
}

void Grid::set(int row, int column, Cell cell) {
  if (row >= height()) rows_.resize(row + 1);
  Row& cells = rows_[row];
  const auto place = std::ranges::lower_bound(cells, column, {}, &Row::value_type::first);
  if (place != cells.end() && place->first == column)
    refuse(row, column, "this cell is in the file twice", "save the workbook again");
  cells.emplace(place, column, std::move(cell));
  width_ = std::max(width_, column + 1);
}

void Grid::merge(Area area) {
  constexpr std::int64_t most = 5'000'000;
  const int right = std::min(area.right, std::max(width_, area.left + 1) - 1);
  merged_columns_ += right - area.left + 1;
  if (merged_columns_ > most) refuse(area.top, area.left, "the sheet has too many merged cells", "unmerge them");
  for (int column = area.left; column <= right; ++column) merged_[column][area.bottom] = area;
}

const Grid::Row& Grid::row(int row) const {
  static const Row none;
  return row >= 0 && row < height() ? rows_[row] : none;
}

const Cell* Grid::at(int row, int column) const {
  const Row& cells = this->row(row);
  const auto found = std::ranges::lower_bound(cells, column, {}, &Row::value_type::first);
  return found != cells.end() && found->first == column ? &found->second : nullptr;
}

const Cell* Grid::shown_at(int row, int column) const {
  if (const auto areas = merged_.find(column); areas != merged_.end()) {
    const auto area = areas->second.lower_bound(row);
    if (area != areas->second.end() && area->second.top <= row) return at(area->second.top, area->second.left);
  }
  return at(row, column);
}

std::optional<double> Grid::value_of(const Cell& cell, int row, int column) const {
  if (cell.kind == Cell::Kind::formula)
    refuse(row, column, "this formula has no stored value", "open the workbook in a spreadsheet program, and save it");
  if (cell.kind == Cell::Kind::error) return cell.text == "#N/A" ? std::optional(na_value) : std::nullopt;
  if (cell.kind != Cell::Kind::text) return cell.number;
  if (decimal_mark != 0) return grammar::sheet_number(cell.text, decimal_mark);
  const std::optional<double> with_point = grammar::sheet_number(cell.text, '.');
  const std::optional<double> with_comma = grammar::sheet_number(cell.text, ',');
  if (with_point && with_comma && cell.text.find(',') != std::string::npos)
    refuse(row, column, fmt::format("the ',' of '{}' may mark decimals or thousands", cell.text),
           "store it as a number, or leave out the thousands separator");
  return with_point ? with_point : with_comma;
}

std::string Grid::place(int row, int column) const { return name_ + cell_name(row, column); }

void Grid::refuse(int row, int column, std::string_view cause, std::string remedy) const {
  throw DataError(fmt::format("{}: {}", place(row, column), cause), std::move(remedy));
}

}  // namespace bmc::data

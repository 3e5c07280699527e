#include "grammar/data/import.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "grammar/characters.hpp"
#include "grammar/data/table_reader.hpp"
#include "grammar/data/workbook.hpp"

namespace bmc::data {
namespace {

class TableFinder {
 public:
  TableFinder(const Grid& grid, const ImportRequest& request, Area within)
      : grid_(grid), request_(request), within_(within), dimension_(static_cast<int>(request.domain.size())) {}

  TableLayout layout() {
    TableLayout layout{.area = outline(), .fills_merged = true, .is_strict = true};
    Area& area = layout.area;
    layout.column_places = request_.column_places ? *request_.column_places : column_places(area);
    layout.row_places = dimension_ - layout.column_places;
    if (layout.column_places == 0 && dimension_ > 0 && has_titles(area)) ++area.top;
    if (layout.column_places == 0 && !request_.is_set && area.right > area.left + dimension_)
      grid_.refuse(area.top, area.right, fmt::format("a list for '{}' has no use for this column", request_.name),
                   "add an index for the columns' headings, or give a range");
    if (layout.column_places == 0) layout.members = TableLayout::Members::all;
    area.bottom = std::max(area.bottom, area.top);
    return layout;
  }

 private:
  /// Of a row's filled cells within the range, also merged ones; -1 if it has none.
  [[nodiscard]] std::pair<int, int> ends_of(int row) const {
    std::pair ends{-1, -1};
    for (const auto& [column, cell] : grid_.row(row)) {
      if (within_.contains(row, column)) ends = {ends.first < 0 ? column : ends.first, column};
    }
    return ends;
  }

  /// Titles above the table do not reach its last column, and notes below it have one cell and follow an empty row.
  [[nodiscard]] Area outline() const {
    Area area{within_.top, sheet_columns, -1, -1};
    for (int row = within_.top; row < grid_.height(); ++row) {
      if (const int last = ends_of(row).second; last > area.right) area = {row, area.left, -1, last};
    }
    if (area.right < 0)
      grid_.refuse(within_.top, within_.left, "there is no table here", "check the sheet and the range");
    const auto is_heading = [&](int row) {
      return row >= within_.top && ends_of(row).first > ends_of(area.bottom).first &&
             (grid_.shown_at(row, area.right) != nullptr || ends_of(row).first < ends_of(row).second);
    };
    area.bottom = area.top;
    for (int row = area.top; row < grid_.height(); ++row) {
      const auto [first, last] = ends_of(row);
      if (first < 0 || (first == last && row > area.bottom + 1 && (area.left < area.right))) continue;
      area.left = std::min(area.left, first);
      area.bottom = row;
    }
    for (int more = dimension_ - 2; more > 0 && is_heading(area.top - 1); --more) --area.top;
    return area;
  }

  [[nodiscard]] bool is_number(int row, int column) const {
    const Cell* cell = grid_.at(row, column);
    return cell != nullptr && (cell->kind != Cell::Kind::text || grid_.value_of(*cell, row, column));
  }

  [[nodiscard]] bool names_a_set(const Area& area, int place) const {
    const Cell* cell = grid_.at(area.top, area.left + place);
    return cell != nullptr && grammar::same_word(cell->label(), request_.domain[place]);
  }

  [[nodiscard]] bool has_titles(const Area& area) const {
    const int value = area.left + dimension_;
    return names_a_set(area, dimension_ - 1) || grid_.at(area.top, area.left) == nullptr ||
           (!request_.is_set && grid_.at(area.top, value) != nullptr && !is_number(area.top, value));
  }

  /// A table with two columns of values is as wide as a list.
  [[nodiscard]] bool is_list(const Area& area) const {
    if (area.right - area.left > dimension_ || grid_.at(area.top, area.left) == nullptr) return false;
    if (request_.is_set || names_a_set(area, dimension_ - 1)) return true;
    if (area.right - area.left < dimension_) return false;
    std::set<std::string> keys;
    for (int row = area.top + 1; row <= area.bottom; ++row) {
      const int last_label = area.left + dimension_ - 1;
      if (grid_.at(row, last_label) == nullptr) continue;
      std::string key;
      for (int column = area.left; column < last_label; ++column)
        key += (grid_.shown_at(row, column) != nullptr ? grid_.shown_at(row, column)->label() : "") + '\n';
      if (!is_number(row, last_label) || !keys.insert(key).second) return true;
    }
    return false;
  }

  [[nodiscard]] int column_places(const Area& area) const {
    if (dimension_ == 0) return 0;
    if (dimension_ == 1)
      return area.right > area.left + 1 && area.bottom - area.top == (request_.is_set ? 0 : 1) ? 1 : 0;
    if (is_list(area)) return 0;
    int places = 1;
    while (places + 1 < dimension_ && grid_.at(area.top + places - 1, area.left) == nullptr &&
           !is_number(area.top + places, area.right))
      ++places;
    while (places + 1 < dimension_ && grid_.shown_at(area.top + places, area.left) == nullptr) ++places;
    return places;
  }

  const Grid& grid_;
  const ImportRequest& request_;
  Area within_;
  int dimension_;
};

/// A line of sums cannot be told from data for sure, so it stays.
void tell_of_totals(const Dataset& data, const PlaceLabels& places, const ImportRequest& request, const Tell& tell) {
  for (std::size_t k = 0; k < places.size(); ++k) {
    const auto total = std::ranges::find_if(places[k], [&](std::int32_t label) {
      const std::string& text = data.labels[label];
      return grammar::is_one_of(text, "total totals subtotal sum") || grammar::same_word(text, "grand total");
    });
    if (total != places[k].end())
      tell(fmt::format("'{}' is read as a member of '{}'", data.labels[*total], request.domain[k]),
           "if it only sums up the others, give a range that leaves it out");
  }
}

Dataset import_from(const Grid& grid, Area within, const ImportRequest& request, const Tell& tell) {
  const int dimension = static_cast<int>(request.domain.size());
  DatasetBuilder builder(request.file);
  Entry entry{request.name, request.is_set ? Entry::Kind::set : Entry::Kind::parameter, dimension, "", request.domain};
  TableLayout layout = TableFinder(grid, request, within).layout();
  if (dimension == 0) layout.area.left = layout.area.right;
  const PlaceLabels places = read_table(grid, layout, builder, entry, {});
  for (const std::string& set : request.domain) {
    std::vector<std::int32_t> labels;
    for (int k = 0; k < dimension; ++k) {
      if (grammar::same_word(set, request.domain[k])) labels.insert(labels.end(), places[k].begin(), places[k].end());
    }
    if (set != "*") builder.add_projection(set, labels);
  }
  builder.add(entry.name, entry.kind, dimension) = entry;
  Dataset data = std::move(builder).finish();
  tell_of_totals(data, places, request, tell);
  return data;
}

}  // namespace

Dataset import_table(const ImportRequest& request, const Workspace& workspace, const Tell& tell) {
  const auto path = workspace.find(request.file);
  if (!path)
    throw DataError(fmt::format("cannot find the file '{}'", request.file),
                    "Give its path from the folder of the model.");
  std::string bytes = workspace.read(*path);
  if (ending_of(request.file).starts_with(".xls") || bytes.starts_with("PK\3\4")) {
    Workbook book(request.file, bytes);
    const Range range = book.find(request.range);
    return import_from(book.sheet(range.sheet), range.area, request, tell);
  }
  const std::optional<Area> area = request.range.empty() ? Area{} : read_area(request.range);
  if (!area)
    throw DataError(fmt::format("'{}' is no range of a CSV file", request.range),
                    "Write it as B3 or B3:D9, or leave it out.");
  return import_from(read_csv_grid(request.file, std::move(bytes)), *area, request, tell);
}

}  // namespace bmc::data

#include "grammar/data/table_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "grammar/characters.hpp"
#include "grammar/limits.hpp"
#include "grammar/numbers/extended.hpp"

namespace bmc::data {
namespace {

using Members = TableLayout::Members;

/// A row or a column of values, with its labels.
struct Line {
  int position = 0;
  std::vector<std::int32_t> key;
};

class CellTable {
 public:
  CellTable(const Grid& grid, const TableLayout& layout, DatasetBuilder& builder, Entry& entry, const Tell& tell)
      : grid_(grid), layout_(layout), builder_(builder), entry_(entry), tell_(tell) {
    const Area& area = layout.area;
    top_ = take_positions(area.top, layout.column_places, layout.ignored_rows, label_rows_);
    left_ = take_positions(area.left, layout.row_places, layout.ignored_columns, label_columns_);
    bottom_ = area.is_open() ? grid.height() - 1 : std::min(area.bottom, grid.height() - 1);
    right_ = area.is_open() ? grid.width() - 1 : std::min(area.right, grid.width() - 1);
  }

  PlaceLabels read() {
    const std::vector<Line> columns = lines(false);
    const std::vector<Line> rows = lines(true);
    if (rows.size() * columns.size() > 20 * grammar::max_range_labels)
      grid_.refuse(top_, left_, "this table has too many cells", "give its records as a list");
    PlaceLabels places(entry_.dimension);
    for (const bool is_row : {true, false}) {
      for (const Line& line : is_row ? rows : columns) {
        for (std::size_t k = 0; k < line.key.size(); ++k)
          places[(is_row ? 0 : layout_.row_places) + k].push_back(line.key[k]);
      }
    }
    for (const Line& row : rows) {
      for (const Line& column : columns) add_record(row, column);
    }
    return places;
  }

 private:
  /// Returns the position after them.
  static int take_positions(int first, int count, const std::set<int>& ignored, std::vector<int>& positions) {
    for (; std::ssize(positions) < count || ignored.contains(first); ++first) {
      if (!ignored.contains(first)) positions.push_back(first);
    }
    return first;
  }

  void warn(int row, int column, std::string_view cause, const std::string& remedy) {
    if (layout_.is_strict) grid_.refuse(row, column, cause, remedy);
    if (!std::exchange(has_warned_, true))
      tell_(fmt::format("{}: {}, and is left out", grid_.place(row, column), cause), remedy);
  }

  void check_unlabelled(int position, bool is_row) {
    if (entry_.kind != Entry::Kind::parameter) return;
    const int last = is_row ? position : layout_.area.is_open() && !layout_.is_strict ? top_ - 1 : bottom_;
    for (int row = is_row ? position : top_; row <= last; ++row) {
      for (const auto& [column, cell] : grid_.row(row)) {
        const bool is_inside =
            is_row ? column >= left_ && column <= (layout_.column_places == 0 ? left_ : right_) : column == position;
        if (is_inside && (layout_.is_strict || cell.kind == Cell::Kind::number))
          return warn(row, column, "this value has no label", "give its row and its column one, or narrow the range");
      }
    }
  }

  /// A label that is left out before a later one is that of the line before, as in a pivot table.
  std::vector<Line> lines(bool are_rows) {
    const std::vector<int>& places = are_rows ? label_columns_ : label_rows_;
    const int first = are_rows ? top_ : left_;
    if (places.empty()) return {{first, {}}};
    std::vector<Line> all;
    for (int position = first, empty = 0; position <= (are_rows ? bottom_ : right_); ++position) {
      if ((are_rows ? layout_.ignored_rows : layout_.ignored_columns).contains(position)) continue;
      const auto cell_at = [&](int place) {
        return are_rows ? grid_.shown_at(position, place) : grid_.shown_at(place, position);
      };
      if (cell_at(places.back()) == nullptr || (all.empty() && std::ranges::count(places, nullptr, cell_at) > 0)) {
        check_unlabelled(position, are_rows);
        if (++empty > layout_.most_empty && layout_.area.is_open()) break;
        continue;
      }
      empty = 0;
      Line line{position, all.empty() ? std::vector<std::int32_t>(places.size()) : all.back().key};
      for (std::size_t k = 0; k < places.size(); ++k) {
        const Cell* cell = cell_at(places[k]);
        if (cell == nullptr) continue;
        if (cell->kind == Cell::Kind::error || cell->kind == Cell::Kind::formula)
          grid_.refuse(are_rows ? position : places[k], are_rows ? places[k] : position,
                       fmt::format("'{}' is no label", cell->text),
                       "mend the cell, and save the workbook in a spreadsheet program");
        line.key[k] = builder_.label(cell->label());
      }
      all.push_back(std::move(line));
    }
    return all;
  }

  /// The position of its text, if it belongs.
  std::optional<double> membership(const Cell* cell) {
    const bool is_list = layout_.row_places == 0 || layout_.column_places == 0;
    const Members members = layout_.members != Members::automatic ? layout_.members
                            : is_list                             ? Members::all
                                                                  : Members::marked;
    if (members == Members::labels) return 0;
    if (cell == nullptr) return members == Members::all ? std::optional(0.0) : std::nullopt;
    if (members != Members::marked) return builder_.text(cell->label());
    return grammar::is_one_of(cell->label(), "0 n no false") ? std::nullopt : std::optional(0.0);
  }

  void add_record(const Line& row, const Line& column) {
    const bool is_inside = layout_.area.contains(row.position, column.position);
    const Cell* cell = !is_inside             ? nullptr
                       : layout_.fills_merged ? grid_.shown_at(row.position, column.position)
                                              : grid_.at(row.position, column.position);
    const bool is_set = entry_.kind == Entry::Kind::set;
    if (!is_set && cell == nullptr) return;
    const Tell strictly = [](const std::string& cause, const std::string& remedy) { throw DataError(cause, remedy); };
    const std::optional<double> value =
        is_set ? membership(cell)
        : !layout_.na_text.empty() && grammar::same_word(cell->text, layout_.na_text)
            ? na_value
            : value_in(grid_, row.position, column.position, *cell, layout_.is_strict ? strictly : tell_, has_told_);
    if (!value) return;
    key_ = row.key;
    key_.insert(key_.end(), column.key.begin(), column.key.end());
    if (!seen_.is_new(key_)) {
      if (is_set) return;
      grid_.refuse(row.position, column.position, "an earlier value has the same labels",
                   "remove one of the two, or add an index that tells them apart");
    }
    if (!is_set && *value == 0 && !layout_.keeps_zeros && entry_.dimension > 0) return;
    entry_.records.keys.insert(entry_.records.keys.end(), key_.begin(), key_.end());
    entry_.records.values.push_back(*value);
  }

  const Grid& grid_;
  const TableLayout& layout_;
  DatasetBuilder& builder_;
  Entry& entry_;
  const Tell& tell_;
  std::vector<int> label_rows_;
  std::vector<int> label_columns_;
  int top_ = 0;  ///< These four bound the values.
  int left_ = 0;
  int bottom_ = 0;
  int right_ = 0;
  std::vector<std::int32_t> key_;
  KeyRegister seen_;
  bool has_told_ = false;
  bool has_warned_ = false;
};

}  // namespace

Entry& DatasetBuilder::add(std::string name, Entry::Kind kind, int dimension) {
  if (dimension > most_dimensions)
    throw DataError(fmt::format("'{}' would have {} indices", name, dimension), "a symbol may have at most 20");
  std::erase_if(data_.entries, [&](const Entry& entry) { return grammar::same_word(entry.name, name); });
  return data_.entries.emplace_back(Entry{std::move(name), kind, dimension});
}

double DatasetBuilder::text(const std::string& words) {
  data_.texts.push_back(words);
  return static_cast<double>(data_.texts.size() - 1);
}

void DatasetBuilder::add_projection(const std::string& name, std::span<const std::int32_t> labels) {
  Records& records = add(name, Entry::Kind::set, 1).records;
  records.keys.assign(labels.begin(), labels.end());
  std::ranges::sort(records.keys);
  records.keys.erase(std::unique(records.keys.begin(), records.keys.end()), records.keys.end());
  records.values.resize(records.keys.size());
}

Dataset DatasetBuilder::finish() && {
  data_.labels = std::move(labels_).spellings();
  return std::move(data_);
}

bool KeyRegister::is_new(std::span<const std::int32_t> key) {
  return seen_.emplace(reinterpret_cast<const char*>(key.data()), key.size_bytes()).second;
}

double value_in(const Grid& grid, int row, int column, const Cell& cell, const Tell& tell, bool& has_told) {
  const std::optional<double> value = grid.value_of(cell, row, column);
  if (!value && !std::exchange(has_told, true))
    tell(fmt::format("{}: '{}' is not a number", grid.place(row, column), cell.text),
         "write a plain number, with no unit, or leave the cell empty");
  return value.value_or(undf_value);
}

PlaceLabels read_table(const Grid& grid, const TableLayout& layout, DatasetBuilder& builder, Entry& entry,
                       const Tell& tell) {
  return CellTable(grid, layout, builder, entry, tell).read();
}

}  // namespace bmc::data

#include "grammar/data/table_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "grammar/characters.hpp"
#include "grammar/csv/numbers.hpp"
#include "grammar/numbers/extended.hpp"

namespace bmc::data {
namespace {

using LabelKey = std::vector<std::int32_t>;

Cell cell_of(double value, const Dataset& data, const Entry& entry, const WritingStyle& style) {
  if (entry.kind == Entry::Kind::set) return {.text = data.texts[static_cast<std::size_t>(value)]};
  if (std::isfinite(value) && value >= acronym_unit && value / acronym_unit < 1e7) {
    if (const auto acronym = data.acronyms.find(static_cast<int>(std::lround(value / acronym_unit)));
        acronym != data.acronyms.end())
      return {.text = acronym->second};
  }
  const std::string* const word = is_eps(value)        ? &style.eps
                                  : is_na(value)       ? &style.na
                                  : std::isnan(value)  ? &style.undf
                                  : value == infinity  ? &style.plus_infinity
                                  : value == -infinity ? &style.minus_infinity
                                  : value == 0         ? &style.zero
                                                       : nullptr;
  if (word == nullptr) return {Cell::Kind::number, value};
  const bool is_figure = !word->empty() && std::ranges::any_of(*word, grammar::is_digit);
  const std::optional<double> number = is_figure ? grammar::sheet_number(*word, '.') : std::nullopt;
  return number ? Cell{Cell::Kind::number, *number} : Cell{.text = *word};
}

class TableWriter {
 public:
  TableWriter(Workbook& book, const Range& range, const Dataset& data, const Entry& entry, const WritingStyle& style)
      : book_(book),
        range_(range),
        data_(data),
        entry_(entry),
        style_(style),
        records_(entry.all()),
        top_(range.area.top + entry.dimension - style.row_places),
        left_(range.area.left + style.row_places) {}

  void write() {
    const bool replaces = style_.manner == WritingStyle::Manner::replace;
    std::map<LabelKey, int> rows;
    std::map<LabelKey, int> columns;
    for (std::int64_t k = 0; k < entry_.count(); ++k) {
      if (!is_written(k)) continue;
      rows[key_of(k, true)] = -1;
      columns[key_of(k, false)] = -1;
    }
    Area cleared = range_.area;
    if (entry_.dimension == 0) cleared = {top_, left_, top_, left_};
    if (replaces) book_.clear({range_.sheet, cleared});
    const int bottom = replaces ? add_labels(rows, true) : find_labels(rows, true);
    const int right = replaces ? add_labels(columns, false) : find_labels(columns, false);
    if (style_.manner == WritingStyle::Manner::clear && bottom >= top_ && right >= left_)
      book_.clear({range_.sheet, {top_, left_, bottom, right}});
    const bool is_list = style_.row_places == 0 || style_.row_places == entry_.dimension;
    for (std::int64_t k = 0; k < entry_.count(); ++k) {
      if (!is_written(k) || rows[key_of(k, true)] < 0 || columns[key_of(k, false)] < 0) continue;
      Cell cell = cell_of(value_of(k), data_, entry_, style_);
      if (entry_.kind == Entry::Kind::set && cell.text.empty() && !is_list) cell.text = "Y";
      if (cell.kind == Cell::Kind::number || !cell.text.empty())
        put(rows[key_of(k, true)], columns[key_of(k, false)], std::move(cell));
    }
  }

 private:
  [[nodiscard]] double value_of(std::int64_t record) const {
    return records_.values[(record * entry_.fields()) + style_.field];
  }
  [[nodiscard]] bool is_written(std::int64_t record) const {
    return entry_.fields() == 1 || entry_.dimension == 0 || !style_.squeezes || value_of(record) != 0;
  }
  [[nodiscard]] LabelKey key_of(std::int64_t record, bool of_row) const {
    const auto first = records_.keys.begin() + (record * entry_.dimension);
    return of_row ? LabelKey(first, first + style_.row_places)
                  : LabelKey(first + style_.row_places, first + entry_.dimension);
  }

  void put(int row, int column, Cell cell) {
    if (!range_.area.contains(row, column))
      throw DataError(
          fmt::format("'{}' needs the cell {}, which is outside its range", entry_.name, cell_name(row, column)),
          "widen the range, or give only its corner");
    book_.write(range_.sheet, row, column, std::move(cell));
  }

  /// Both return the last position.
  int add_labels(std::map<LabelKey, int>& lines, bool are_rows) {
    int next = are_rows ? top_ : left_;
    for (auto& [key, position] : lines) {
      position = next++;
      for (int k = 0; k < std::ssize(key); ++k)
        put(are_rows ? position : range_.area.top + k, are_rows ? range_.area.left + k : position,
            {.text = data_.labels[key[k]]});
    }
    return next - 1;
  }

  int find_labels(std::map<LabelKey, int>& lines, bool are_rows) {
    const Grid& grid = book_.sheet(range_.sheet);
    const int places = are_rows ? style_.row_places : entry_.dimension - style_.row_places;
    const int first = are_rows ? top_ : left_;
    const int end = places == 0 ? first + 1 : are_rows ? grid.height() : grid.width();
    std::map<std::string, int> shown;
    int last = first - 1;
    for (int position = first;
         position < end && range_.area.contains(are_rows ? position : top_, are_rows ? left_ : position); ++position) {
      std::string labels;
      for (int k = 0; k < places; ++k) {
        const Cell* cell =
            are_rows ? grid.shown_at(position, range_.area.left + k) : grid.shown_at(range_.area.top + k, position);
        labels += (cell != nullptr ? grammar::lower_case(cell->label()) : "") + '\n';
      }
      const bool is_empty = places > 0 && std::ssize(labels) == places;
      if (is_empty && position > last + 1 && range_.area.is_open()) break;
      if (!is_empty) shown.try_emplace(labels, last = position);
    }
    for (auto& [key, position] : lines) {
      std::string labels;
      for (const std::int32_t label : key) labels += grammar::lower_case(data_.labels[label]) + '\n';
      if (const auto found = shown.find(labels); found != shown.end()) position = found->second;
    }
    return last;
  }

  Workbook& book_;
  const Range& range_;
  const Dataset& data_;
  const Entry& entry_;
  const WritingStyle& style_;
  Records records_;
  int top_;
  int left_;
};

void write_list(Workbook& book, int sheet, const Dataset& data, const Entry& entry) {
  const WritingStyle style;
  const int fields = std::min(entry.fields(), 4);
  for (int k = 0; k < entry.dimension; ++k)
    book.write(sheet, 0, k, {.text = entry.domain.empty() ? "*" : entry.domain[k]});
  for (int field = 0; field < fields; ++field)
    book.write(sheet, 0, entry.dimension + field,
               {.text = fields > 1                       ? std::string(field_names.at(field))
                        : entry.kind == Entry::Kind::set ? "text"
                                                         : "value"});
  const Records records = entry.all();
  for (int record = 0; record < entry.count(); ++record) {
    for (int k = 0; k < entry.dimension; ++k)
      book.write(sheet, record + 1, k,
                 {.text = data.labels[records.keys[(std::int64_t{record} * entry.dimension) + k]]});
    for (int field = 0; field < fields; ++field) {
      Cell cell = cell_of(records.values[(std::int64_t{record} * entry.fields()) + field], data, entry, style);
      if (cell.kind == Cell::Kind::number || !cell.text.empty())
        book.write(sheet, record + 1, entry.dimension + field, std::move(cell));
    }
  }
}

}  // namespace

void write_table(Workbook& book, const Range& range, const Dataset& data, const Entry& entry,
                 const WritingStyle& style) {
  TableWriter(book, range, data, entry, style).write();
}

std::string workbook_bytes(const std::string& name, const Dataset& data) {
  constexpr std::size_t longest_stem = 26;
  Workbook book(name);
  for (int number = 1; const Entry& entry : data.entries) {
    if (entry.kind == Entry::Kind::alias) continue;
    const std::string sheet = entry.name.size() <= longest_stem
                                  ? entry.name
                                  : fmt::format("{}~{}", entry.name.substr(0, longest_stem), number++);
    write_list(book, book.find(sheet + "!", true).sheet, data, entry);
  }
  return book.bytes();
}

}  // namespace bmc::data

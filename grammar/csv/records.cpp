#include "grammar/csv/records.hpp"

#include <fmt/core.h>
#include <boost/algorithm/string/replace.hpp>

#include <algorithm>
#include <span>

#include "grammar/csv/numbers.hpp"
#include "grammar/csv/sheet.hpp"
#include "grammar/limits.hpp"
#include "grammar/portable/hash_map.hpp"
#include "grammar/text/take.hpp"

namespace bmc::grammar {
namespace {

using Key = std::vector<ast::KeyPart>;
using Cells = std::span<const Cell>;

constexpr std::string_view quote_separators =
    "Put a cell that holds the separator in quotes, and write numbers without thousands separators.";

class CsvReader {
 public:
  CsvReader(Scanner& in, Sheet sheet, std::size_t dimension)
      : in_(in), sheet_(sheet), numbers_(in, sheet.separator()), dimension_(dimension) {}

  ast::DataList table() && {
    Row header;
    while (sheet_.next(header) && is_title(header)) {
    }
    if (header.cells.empty()) in_.expected("the table's column headings", "Write them in the first row, as in ,a,b");
    const Layout layout = layout_of(header);
    const std::vector<Key> headings = read_headings(Cells(header.cells).subspan(layout.corner), layout.spare);
    Key key;
    for (Row row; sheet_.next(row);) {
      const Cells cells(row.cells);
      if (row.width <= layout.labels && !is_known(cells.front())) refuse_lone(row);
      if (cells.size() <= layout.labels && row.width <= layout.labels) continue;
      key.clear();
      append_labels(key, cells.first(std::min(layout.labels, cells.size())), layout.spare);
      for (std::size_t k = layout.labels; k < cells.size(); ++k) {
        if (cells[k].text.empty()) continue;
        const std::size_t column = k - layout.labels;
        if (column >= headings.size() || headings[column].empty()) {
          in_.fail(cells[k].text, fmt::format("'{}' is under no column heading", cells[k].text),
                   std::string(quote_separators));
        }
        data_.parts.insert(data_.parts.end(), key.begin(), key.end());
        data_.parts.insert(data_.parts.end(), headings[column].begin(), headings[column].end());
        add_value(cells[k]);
      }
    }
    return finish();
  }

  ast::DataList entries(bool has_attributes) && {
    const std::size_t most_labels = dimension_ + (has_attributes ? 1 : 0);
    bool is_at_top = true;
    for (Row row; sheet_.next(row);) {
      const Cells cells(row.cells);
      if (is_at_top && is_list_header(row)) continue;
      is_at_top = false;
      if (row.width == 1) refuse_lone(row);
      const bool has_value = cells.size() > 1 && (cells.size() > most_labels || cells.size() == row.width ||
                                                  (looks_like_value(cells.back().text) && !is_known(cells.back())));
      if (!has_value) continue;
      if (dimension_ > 0 && cells.size() > most_labels + 1) refuse_long(row, most_labels + 1);
      const Cells labels = cells.first(cells.size() - 1);
      append_labels(data_.parts, labels, most_labels - std::min(most_labels, labels.size()));
      add_value(cells.back());
    }
    return finish();
  }

  ast::DataList elements() && {
    const std::size_t places = std::max<std::size_t>(dimension_, 1);
    for (Row row; sheet_.next(row);) {
      const Cells cells(row.cells);
      const std::size_t labels = dimension_ == 0 ? cells.size() : std::min(places, cells.size());
      if (cells.size() > labels + 1) refuse_long(row, labels + 1);
      append_labels(data_.parts, cells.first(labels), places - std::min(places, labels));
      if (cells.size() > labels) {
        data_.element_texts.push_back({static_cast<std::uint32_t>(data_.records.size()), spelling(cells.back())});
      }
      data_.records.push_back({static_cast<std::uint32_t>(data_.parts.size()), in_.span(cells.front().text).begin});
    }
    return finish();
  }

 private:
  struct Layout {
    std::size_t labels = 1;  ///< The cells that begin each row.
    std::size_t corner = 1;  ///< The cells of the header that stand over them.
    std::size_t spare = 0;   ///< The places of the key that dots inside cells must fill.
  };

  static std::string spelling(const Cell& cell) {
    if (!cell.is_quoted) return std::string(cell.text);
    std::string text = boost::replace_all_copy(std::string(cell.text), "\"\"", "\"");
    std::ranges::replace(text, '\n', ' ');
    return text;
  }

  [[nodiscard]] bool is_known(const Cell& cell) const { return in_.labels().contains(spelling(cell)); }
  [[nodiscard]] bool has_known(Cells cells) const {
    return std::any_of(cells.begin(), cells.end(), [&](const Cell& cell) { return is_known(cell); });
  }

  /// One cell; or a few that are no labels, above a row that cannot be their data.
  [[nodiscard]] bool is_title(const Row& row) const {
    Sheet ahead = sheet_;
    Row next;
    if (!ahead.next(next)) return false;
    if (row.cells.size() == 1) return true;
    if (has_known(row.cells) || row.cells.front().text.empty()) return false;
    while (next.cells.size() == 1 && !is_known(next.cells.front())) {
      if (!ahead.next(next)) return false;
    }
    return is_header_below(row, next);
  }

  /// A number may be a label too, so it counts as a heading only in a row that is too wide to be data.
  [[nodiscard]] bool is_header_below(const Row& above, const Row& row) const {
    const Cells cells(row.cells);
    if (is_known(cells.front())) return false;
    if (cells.front().text.empty()) return cells.size() > above.cells.size() || !looks_like_value(cells.back().text);
    const bool is_too_wide = cells.size() > above.cells.size() + 1;  // A header may lack its corner.
    const std::size_t corner = std::min({std::max<std::size_t>(dimension_, 2) - 1, row.width - 1, cells.size()});
    const Cells headings = cells.subspan(corner);
    return std::any_of(headings.begin(), headings.end(), [&](const Cell& cell) {
      return is_known(cell) && (is_too_wide || !looks_like_value(cell.text));
    });
  }

  /// A title, or the names of the columns: no label that we know, and no value.
  [[nodiscard]] bool is_list_header(const Row& row) const {
    if (has_known(row.cells)) return false;
    if (row.cells.size() > 1) return !looks_like_value(row.cells.back().text);
    Sheet ahead = sheet_;
    Row next;
    return ahead.next(next) &&
           (next.width > 1 ||
            !looks_like_value(next.cells.front().text.substr(next.cells.front().text.find_last_of(' ') + 1)));
  }

  /// The labels that `cell` stands for: several if it is written as GAMS writes a key, `a.b`, and is no label itself.
  [[nodiscard]] std::size_t places_in(const Cell& cell, std::size_t spare) const {
    if (spare == 0 || cell.is_quoted || is_known(cell)) return 1;
    const std::size_t dots = std::count(cell.text.begin(), cell.text.end(), '.');
    return dots <= spare ? dots + 1 : 1;
  }

  [[nodiscard]] Layout layout_of(const Row& header) const {
    const Cells cells(header.cells);
    Sheet ahead = sheet_;
    Row first;
    ahead.next(first);
    Layout layout;
    if (dimension_ == 0) {
      while (cells[layout.labels - 1].text.empty() && cells[layout.labels].text.empty()) ++layout.labels;
      if (!cells.front().text.empty()) layout.labels = names_before_labels(cells);
    } else if (dimension_ > 2) {
      const std::size_t row_places = dimension_ - places_in(cells.back(), dimension_ - 2);
      std::size_t places = 0;
      for (layout.labels = 0; places < row_places; ++layout.labels) {
        places +=
            layout.labels < first.cells.size() ? places_in(first.cells[layout.labels], row_places - places - 1) : 1;
      }
      layout.spare = dimension_ - 1 - layout.labels;
    }
    // R leaves the corner out: then the header begins with a label, and is shorter than the rows.
    const bool lacks_corner = is_known(cells.front()) && first.width == header.width + layout.labels;
    layout.corner = lacks_corner ? 0 : layout.labels;
    if (layout.corner >= cells.size()) {
      in_.fail(cells.back().text, "this header has no column headings",
               fmt::format("Begin it with {} of any text over the rows' labels, then the headings.",
                           layout.corner == 1 ? "one cell" : fmt::format("{} cells", layout.corner)));
    }
    return layout;
  }

  /// With no domain to tell, the corner ends at the first label that we know.
  [[nodiscard]] std::size_t names_before_labels(Cells header) const {
    const auto first = std::find_if(header.begin() + 1, header.end(), [&](const Cell& cell) { return is_known(cell); });
    return first == header.end() ? 1 : first - header.begin();
  }

  std::vector<Key> read_headings(Cells cells, std::size_t spare) {
    std::vector<Key> headings(cells.size());
    HashSet<ast::LabelId> seen;
    for (std::size_t k = 0; k < cells.size(); ++k) {
      if (cells[k].text.empty()) continue;
      append_labels(headings[k], cells.subspan(k, 1), spare);
      if (headings[k].size() == 1 && !seen.insert(headings[k].front().id).second) {
        in_.fail(cells[k].text, fmt::format("two columns have the heading '{}'", cells[k].text), "Rename one of them.");
      }
    }
    return headings;
  }

  void append_labels(Key& key, Cells cells, std::size_t spare) {
    if (cells.size() > max_key_parts) {
      in_.fail(cells.front().text, fmt::format("this key has more than {} labels", max_key_parts),
               "Write one record to a row.");
    }
    for (const Cell& cell : cells) {
      const std::size_t places = places_in(cell, spare);
      spare -= places - 1;
      std::string_view rest = cell.text;
      for (std::size_t k = 0; k < places; ++k) {
        const std::string_view label = trimmed(take(rest, places == 1 ? rest.size() : rest.find('.')));
        take(rest, 1);
        if (label.empty())
          in_.fail(label, "this cell has no label", "Repeat the label in every row that it belongs to.");
        key.push_back(
            {cell.is_quoted ? in_.labels().intern(spelling(cell)) : in_.labels().intern(label), in_.span(label).begin});
      }
    }
  }

  void add_value(const Cell& cell) {
    numbers_.observe(cell.text);
    values_.push_back(cell.text);
    data_.records.push_back({static_cast<std::uint32_t>(data_.parts.size()), in_.span(cell.text).begin});
  }

  [[noreturn]] void refuse_lone(const Row& row) const {
    const std::string separator = sheet_.separator() == '\t' ? "tabs" : fmt::format("'{}'", sheet_.separator());
    in_.fail(row.cells.front().text, "this row has no value",
             fmt::format("Separate its cells with {}, or remove the row if it is a note.", separator));
  }

  [[noreturn]] void refuse_long(const Row& row, std::size_t most) const {
    in_.fail(row.cells[most].text, fmt::format("this row has {} cells, and the most is {}", row.cells.size(), most),
             std::string(quote_separators));
  }

  ast::DataList finish() {
    for (std::size_t k = 0; k < values_.size(); ++k) data_.records[k].value = numbers_.read(values_[k]);
    in_.seek(sheet_.end());
    return std::move(data_);
  }

  Scanner& in_;
  Sheet sheet_;
  SheetNumbers numbers_;
  std::size_t dimension_;
  ast::DataList data_;
  std::vector<std::string_view> values_;  ///< By record. They are read last, when the decimal mark is known.
};

}  // namespace

std::optional<ast::DataList> read_csv_table(Scanner& in, std::size_t dimension) {
  const auto sheet = Sheet::find(in, ';');
  if (!sheet) return std::nullopt;
  return CsvReader(in, *sheet, dimension).table();
}

std::optional<ast::DataList> read_csv_list(Scanner& in, ast::SymbolKind kind, std::size_t dimension) {
  const auto sheet = Sheet::find(in, '/');
  if (!sheet) return std::nullopt;
  CsvReader reader(in, *sheet, dimension);
  if (kind == ast::SymbolKind::set || kind == ast::SymbolKind::singleton_set) return std::move(reader).elements();
  return std::move(reader).entries(kind != ast::SymbolKind::parameter);
}

}  // namespace bmc::grammar

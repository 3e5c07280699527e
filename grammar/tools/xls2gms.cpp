#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "grammar/characters.hpp"
#include "grammar/data/workbook.hpp"
#include "grammar/limits.hpp"
#include "grammar/tools/command.hpp"

namespace bmc::tools {
namespace {

/// With each column as wide as its widest cell, so that a table's cells stand under their headings.
std::string range_as_text(const data::Grid& grid, const data::Area& area, bool quotes_blanks,
                          const std::string& separator) {
  const auto text_of = [&](const data::Cell& cell, int row, int column) {
    if (cell.kind == data::Cell::Kind::formula) (void)grid.value_of(cell, row, column);
    const std::string text = cell.kind == data::Cell::Kind::number ? fmt::format("{}", cell.number + 0.0) : cell.text;
    return quotes_blanks && text.find(' ') != std::string::npos
               ? fmt::format("{0}{1}{0}", text.find('"') == std::string::npos ? '"' : '\'', text)
               : text;
  };
  std::map<int, std::size_t> widths;
  for (int row = area.top; row < grid.height(); ++row) {
    for (const auto& [column, cell] : grid.row(row)) {
      if (area.contains(row, column))
        widths[column] = std::max(widths[column], grammar::count_characters(text_of(cell, row, column)));
    }
  }
  std::string text;
  for (int row = area.top; row < grid.height() && area.contains(row, area.left); ++row) {
    std::string line;
    for (auto column = widths.begin(); column != widths.end() && !grid.row(row).empty(); ++column) {
      const data::Cell* cell = grid.at(row, column->first);
      const std::string own = cell != nullptr ? text_of(*cell, row, column->first) : "";
      line.append(column == widths.begin() ? "" : separator)
          .append(own)
          .append(column->second - grammar::count_characters(own), ' ');
    }
    text.append(line, 0, line.find_last_not_of(' ') + 1).append("\n");
    if (text.size() > grammar::max_text_bytes)
      grid.refuse(row, area.left, "the text would be larger than 512 MiB", "narrow the range");
  }
  return text;
}

}  // namespace

void xls2gms(Call call) {
  const auto [file, bytes] = call.input(call.take("i"), {".xlsx", ".xlsm", ".xls"});
  data::Workbook book(file, bytes);
  std::map<std::string, std::string> ranges;  // These two by the number after their letter.
  std::map<std::string, std::string> outputs;
  bool quotes_blanks = false;
  std::string separator = " ";
  for (const Argument& option : call.arguments) {
    const std::string number = option.name.empty() ? "" : option.name.substr(1);
    const char letter = option.name.empty() || !std::ranges::all_of(number, grammar::is_digit)
                            ? ' '
                            : grammar::to_lower(option.name.front());
    if (letter == 'r')
      ranges[number] = option.text();
    else if (letter == 'o')
      outputs[number] = with_ending(option.text(), ".gms");
    else if (option.is("b"))
      quotes_blanks = true;
    else if (option.is("s"))
      separator = option.text();
    else if (!option.is("m d"))
      option.refuse("xls2gms");
  }
  if (outputs.empty()) throw DataError("xls2gms has no file to write", "add o=NAME");
  for (const auto& [number, output] : outputs) {
    const data::Range range = book.find(ranges[number]);
    data::Area area = range.area;
    if (area.is_open() && !ranges[number].empty() && !ranges[number].ends_with('!') && (area.top > 0 || area.left > 0))
      area = {area.top, area.left, area.top, area.left};
    call.workspace.write(output, range_as_text(book.sheet(range.sheet), area, quotes_blanks, separator));
  }
}

}  // namespace bmc::tools

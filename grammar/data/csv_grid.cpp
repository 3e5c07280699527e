#include <algorithm>
#include <utility>

#include "grammar/csv/numbers.hpp"
#include "grammar/csv/sheet.hpp"
#include "grammar/data/grid.hpp"
#include "grammar/text/decode.hpp"
#include "grammar/text/take.hpp"

namespace bmc::data {
namespace {

std::string take_csv_cell(std::string_view& rest, char separator, const Grid& grid, int row, int column) {
  const auto is_inside = [&](char c) { return c != separator && c != '\n'; };
  grammar::take_while(rest, [&](char c) { return grammar::is_blank(c) && c != separator; });
  if (rest.starts_with("=\"")) grammar::take(rest, 1);
  if (!rest.starts_with('"')) {
    const std::string_view cell = grammar::trimmed(grammar::take_while(rest, is_inside));
    return std::string(cell.size() > 1 && grammar::quoted_size(cell, 0) == cell.size() ? cell.substr(1, cell.size() - 2)
                                                                                       : cell);
  }
  std::string text;
  bool is_closed = true;
  for (int piece = 0; is_closed && rest.starts_with('"'); ++piece) {
    grammar::take(rest, 1);
    text.append(piece > 0 ? "\"" : "").append(grammar::take(rest, rest.find('"')));
    is_closed = !grammar::take(rest, 1).empty();
  }
  if (!is_closed || !grammar::trimmed(grammar::take_while(rest, is_inside)).empty())
    grid.refuse(row, column, "this quote does not close at the end of its cell",
                "put the whole cell between quotes, and double any quote inside it");
  return std::string(grammar::trimmed(grammar::printable(text)));
}

}  // namespace

Grid read_csv_grid(const std::string& name, std::string bytes, char separator) {
  SourceFile file;
  try {
    file = grammar::decode(name, std::move(bytes));
  } catch (const InputError& error) {
    throw DataError(name + ": " + error.diagnostic().cause, error.diagnostic().remedy);
  }
  std::string_view rest = file.text;
  if (const char declared = grammar::take_declared_separator(rest); separator == 0) separator = declared;
  if (separator == 0) separator = grammar::detect_separator(rest);
  if (separator == 0) separator = ',';
  Grid grid(name + ", ");
  bool has_point = false;
  bool has_comma = false;
  for (int row = 0; !rest.empty(); ++row) {
    int column = 0;
    do {
      if (std::string text = take_csv_cell(rest, separator, grid, row, column); !text.empty()) {
        if (text.find_first_of(".,") != std::string::npos && !(has_point && has_comma)) {
          const bool takes_point = grammar::sheet_number(text, '.').has_value();
          if (takes_point != grammar::sheet_number(text, ',').has_value()) (takes_point ? has_point : has_comma) = true;
        }
        std::ranges::replace_if(text, grammar::is_unprintable, ' ');
        grid.set(row, column, {.text = std::move(text)});
      }
      ++column;
    } while (grammar::take(rest, 1) == std::string_view(&separator, 1));
  }
  if (has_point != has_comma) grid.decimal_mark = has_point ? '.' : ',';
  if (!has_point && !has_comma && separator == ';') grid.decimal_mark = ',';
  return grid;
}

}  // namespace bmc::data

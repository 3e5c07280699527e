// The rows and cells of a sheet's XML, which may leave out their positions.
#pragma once

#include "grammar/data/grid.hpp"
#include "grammar/data/xml.hpp"

namespace bmc::data {

template <class OnRow, class OnCell>
void for_each_cell(const Zip& zip, XmlNode sheet, const OnRow& on_row, const OnCell& on_cell) {
  const auto place_of = [&](const std::string& name) {
    const std::optional<Area> area = read_area(name);
    if (!area) zip.refuse();
    return *area;
  };
  for (int row = -1; const XmlNode cells : sheet.child("sheetData").children("row")) {
    const std::string number = cells.attribute("r");
    row = place_of("A" + (number.empty() ? std::to_string(row + 2) : number)).top;
    on_row(row, cells);
    for (int column = -1; const XmlNode cell : cells.children("c")) {
      const std::string name = cell.attribute("r");
      const int next = name.empty() ? column + 1 : place_of(name).left;
      if (next <= column || next >= sheet_columns) zip.refuse();
      on_cell(row, column = next, cell);
    }
  }
}

}  // namespace bmc::data

#include "runtime/reports/html/plane_picture.hpp"

#include <array>

namespace bmc::html {

std::string plane_json(const Problem& master, const Trail& trail, double sign) {
  JsonList axes;
  for (const int column : {0, 1}) {
    axes.add_json(JsonObject()
                      .add("name", master.column_name(column))
                      .add_flag("integer", master.kind[column] == ColumnKind::integer)
                      .add_json("allowed", json_numbers({master.lower[column], master.upper[column]}))
                      .json());
  }
  JsonList rows;
  for (int row = 0; row < master.row_count(); ++row) {
    std::array<double, 2> factors{};
    for (const auto& [column, value] : master.rows[row]) factors.at(column) = value;
    rows.add_json(json_numbers({factors[0], factors[1], master.row_lower[row], master.row_upper[row]}));
  }
  return trail.json()
      .add_json("axes", axes.json())
      .add_json("rows", rows.json())
      .add_json("masterCost", json_numbers({sign * master.offset, sign * master.cost[0], sign * master.cost[1]}))
      .json();
}

}  // namespace bmc::html

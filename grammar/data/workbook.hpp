// An .xlsx or .xlsm file. Writing changes only the cells that it names; all other sheets, cells and formats stay.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/data/grid.hpp"
#include "grammar/data/zip.hpp"

namespace bmc::data {

struct Range {
  int sheet = 0;
  Area area;
};

/// All of these throw DataError.
class Workbook {
 public:
  /// Without a sheet.
  explicit Workbook(std::string name);
  Workbook(std::string name, std::string_view bytes);

  /// `Costs!B3:D9`, `Costs!`, `B3` on the first sheet, a name that the workbook defines, or a sheet's. With
  /// `adds_sheet`, a sheet that is missing is made.
  Range find(std::string_view range, bool adds_sheet = false);
  /// As it was read.
  const Grid& sheet(int index);

  void clear(const Range& range);
  /// A text stays a text, whatever it looks like.
  void write(int sheet, int row, int column, Cell cell);
  [[nodiscard]] std::string bytes();

 private:
  struct Sheet {
    std::string name;
    std::string part;
    std::optional<Grid> grid;
    std::vector<Area> cleared;
    std::map<int, std::map<int, Cell>> written;
  };

  void read_contents();
  void read_shared_parts();
  [[nodiscard]] std::optional<int> sheet_named(std::string_view name) const;
  int add_sheet(std::string_view name);
  void save(const Sheet& sheet);
  /// Puts an empty element before the end tag `tag`.
  void insert(const std::string& part, std::string_view tag, std::string_view element);
  void ask_for_recalculation();

  Zip zip_;
  std::string main_part_ = "xl/workbook.xml";
  std::string relations_part_;
  std::map<std::string, std::string> shared_parts_;  ///< By the last word of their relation's type.
  std::vector<Sheet> sheets_;
  std::map<std::string, std::string> ranges_;  ///< By name in lower case.
  bool counts_from_1904_ = false;
  std::optional<std::vector<std::string>> strings_;
  std::vector<bool> is_date_style_;
};

}  // namespace bmc::data

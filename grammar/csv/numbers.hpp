// Numbers as spreadsheets write them: `1234.5`, `1234,5`, `1,234.5`, `1.234,5`, `1 234,5`.
// `1,500` and `1.500` can be read in two ways, so a sheet's other numbers decide, and failing that its separator.
#pragma once

#include <optional>
#include <string_view>

#include "grammar/syntax/scanner.hpp"

namespace bmc::grammar {

class SheetNumbers {
 public:
  SheetNumbers(const Scanner& in, char separator) : in_(in), separator_(separator) {}

  /// Every cell with a value comes here before any is read.
  void observe(std::string_view cell);
  [[nodiscard]] double read(std::string_view cell) const;

 private:
  [[nodiscard]] char decimal_mark(std::string_view cell) const;

  const Scanner& in_;
  char separator_;
  char mark_ = '\0';          ///< The decimal mark, once a cell has shown it.
  std::string_view witness_;  ///< That cell.
};

/// With this decimal mark. Words such as INF count too.
std::optional<double> sheet_number(std::string_view cell, char mark);

/// Whether `cell` is, or is meant as, a value rather than a heading.
bool looks_like_value(std::string_view cell);

}  // namespace bmc::grammar

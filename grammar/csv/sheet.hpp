// The text under `$onDelim` as rows of cells, in whichever dialect of CSV it was saved.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/syntax/scanner.hpp"

namespace bmc::grammar {

struct Cell {
  std::string_view text;  ///< Without its quotes and outer blanks. A quote inside is still doubled.
  bool is_quoted = false;
};

struct Row {
  std::vector<Cell> cells;  ///< Up to the last that is not empty.
  std::size_t width = 0;    ///< With the empty cells at the end.
};

/// The first separator that most of the lines with any have; 0 if no line has one.
char detect_separator(std::string_view text);
/// Excel's first line `sep=;`, or 0.
char take_declared_separator(std::string_view& text);

class Sheet {
 public:
  /// The CSV that comes next, if any. Where it is typed into the declaration, `terminator` ends it.
  static std::optional<Sheet> find(const Scanner& in, char terminator);

  /// Passes over empty rows. False at the end.
  bool next(Row& row);

  [[nodiscard]] char separator() const { return separator_; }
  [[nodiscard]] Iterator end() const { return end_of(rest_); }

 private:
  Sheet(const Scanner& in, std::string_view text, char separator) : in_(&in), rest_(text), separator_(separator) {}
  Cell take_cell();
  std::optional<Cell> take_quoted_cell();
  [[nodiscard]] bool is_padding(char c) const { return is_blank(c) && c != separator_; }
  [[nodiscard]] bool ends_cell(char c) const { return c == separator_ || c == '\n'; }

  const Scanner* in_;
  std::string_view rest_;
  char separator_;
};

}  // namespace bmc::grammar

// A data file as lines and words, with errors that point into it.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/characters.hpp"
#include "grammar/source_map.hpp"

namespace bmc {

using grammar::same_word;

class TextFile {
 public:
  /// Unpacks gzip, and decodes as a model file is decoded. Both throw InputError.
  explicit TextFile(const std::filesystem::path& file);
  TextFile(const std::string& name, std::string bytes);

  [[nodiscard]] const std::string& name() const { return file_.name; }
  [[nodiscard]] std::string_view text() const { return file_.text; }
  /// An empty piece at the end of the last line.
  [[nodiscard]] std::string_view end() const;

  /// `piece` must be a view into `text()`.
  [[noreturn]] void refuse(std::string_view piece, std::string cause, std::string remedy) const;
  [[noreturn]] void refuse_as_cut_off(std::string cause) const;
  /// From 1e20 on, a number is infinite.
  [[nodiscard]] double number(std::string_view word) const;
  [[nodiscard]] double finite_number(std::string_view word) const;

  /// Whether a line break follows its last line, so that no word of that is cut off.
  [[nodiscard]] bool ends_its_line() const { return ends_its_line_; }

 private:
  SourceFile file_;
  bool ends_its_line_ = false;
};

std::optional<double> read_number(std::string_view word);
/// A whole number, zero or more.
std::optional<int> read_count(std::string_view word);
/// The lines at the top of `text` that start with `mark`; empty lines may stand between them.
std::vector<std::string_view> leading_comments(std::string_view text, char mark);
/// In backticks, and shortened if it is long.
std::string cited(std::string_view word);

}  // namespace bmc

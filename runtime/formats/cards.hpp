// The lines of an MPS-like file that are neither empty nor comments, each split into words.
#pragma once

#include <cstdint>
#include <exception>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/formats/text_file.hpp"

namespace bmc {

using Words = std::span<const std::string_view>;

/// Blanks part the words of a free card. In the other layouts a name may hold blanks: the fields of a fixed card stand
/// in set columns, and those of a padded one, which CPLEX writes for long names, are two blanks or more apart.
enum class CardLayout : std::uint8_t { free, fixed, padded };

class Cards {
 public:
  /// A line that starts with one of `comment_marks` is a comment.
  Cards(const TextFile& file, CardLayout layout, std::string_view comment_marks = "*#")
      : file_(file), layout_(layout), rest_(file.text()), comment_marks_(comment_marks) {}

  /// False at the end of the file. The words are those of a free card, which suits a heading in either layout.
  bool next();
  /// As `next`, in a file that must go on to its ENDATA.
  void require_next();
  [[nodiscard]] std::string_view line() const { return line_; }
  [[nodiscard]] Words words() const { return words_; }
  [[nodiscard]] bool is_indented() const { return line_.front() == ' ' || line_.front() == '\t'; }
  /// Splits a data card by the layout. Throws InputError if a word runs from one fixed field into the next.
  Words fields();
  [[noreturn]] void refuse(const std::string& expected_form) const;

 private:
  [[nodiscard]] std::vector<std::string_view> fixed_fields() const;
  [[nodiscard]] std::vector<std::string_view> padded_fields() const;

  const TextFile& file_;
  CardLayout layout_;
  std::string_view rest_;
  std::string_view comment_marks_;
  std::string_view line_;
  std::vector<std::string_view> words_;
};

/// A word that starts with `$` or `*` opens a comment, unless `is_name` holds for its position.
template <class IsName>
Words without_comment(Words words, const IsName& is_name) {
  for (std::size_t k = 0; k < words.size(); ++k) {
    if ((words[k].starts_with('$') || words[k].starts_with('*')) && !is_name(k)) return words.first(k);
  }
  return words;
}

/// A file does not say which layout it has, so `read` is called with each in turn. If all fail, the error is that of
/// the free one, unless another got clearly further.
template <class Read>
auto read_in_any_layout(const Read& read) {
  std::exception_ptr furthest;
  std::int64_t line = 0;
  for (const CardLayout layout : {CardLayout::free, CardLayout::fixed, CardLayout::padded}) {
    try {
      return read(layout);
    } catch (const InputError& error) {
      if (furthest && error.diagnostic().location.line <= line + 1) continue;
      furthest = std::current_exception();
      line = error.diagnostic().location.line;
    }
  }
  std::rethrow_exception(furthest);
}

}  // namespace bmc

// A cursor over the parser's text, with the tokens of the language and the errors that name them.
// Line ends matter in declarations and data, so there is no skipper: a token skips the space before it, and leaves the
// cursor where it was if it does not match.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/ast.hpp"
#include "grammar/characters.hpp"
#include "grammar/source_map.hpp"
#include "grammar/syntax/label_table.hpp"

namespace bmc {
class Bookmark;
}

namespace bmc::grammar {

using Iterator = const char*;

/// The text has no NUL but the one that ends it, so looking one byte ahead is always safe.
inline Iterator after_blanks(Iterator at) {
  while (is_blank(*at)) ++at;
  return at;
}
inline Iterator after_space(Iterator at) {
  while (is_blank(*at) || *at == '\n' || *at == '\f') ++at;
  return at;
}

/// Each is empty if no such token begins at `at`. A number has no sign.
std::string_view word_at(Iterator at);
std::string_view number_at(Iterator at);
inline std::string_view label_at(Iterator at) {
  Iterator end = at;
  if (is_label_start(*end)) {
    while (is_label_part(*end)) ++end;
  }
  return {at, end};
}

inline Iterator begin_of(std::string_view token) { return std::to_address(token.begin()); }
inline Iterator end_of(std::string_view token) { return token.data() + token.size(); }

/// INF, EPS, NA or UNDF.
std::optional<double> special_value(std::string_view word);

/// What the text's statements learn from outside it, and from each other.
struct Surroundings {
  std::vector<ast::Statement> directives;      ///< Those that take their turn among the statements, by their spans.
  std::shared_ptr<const data::Dataset> given;  ///< From `--data`; may be null.
  HashMap<std::string, double> scalars;        ///< With data so far, by name in lower case.
  HashSet<std::string> logic_equations;        ///< Their definitions need no relation.
};

class Scanner {
 public:
  Scanner(const std::string& text, const SourceMap& map, LabelTable& labels, Bookmark* bookmark = nullptr)
      : begin_(text.data()),
        end_(begin_ + text.size()),
        cursor_(begin_),
        map_(map),
        labels_(labels),
        bookmark_(bookmark) {}

  [[nodiscard]] Iterator begin() const { return begin_; }
  [[nodiscard]] Iterator end() const { return end_; }
  [[nodiscard]] Iterator cursor() const { return cursor_; }
  void seek(Iterator at) { cursor_ = at; }

  /// One at the same place that keeps its labels apart, for a trial.
  [[nodiscard]] Scanner with_labels(LabelTable& labels) const { return {*this, labels}; }

  /// Where the next token begins.
  [[nodiscard]] Iterator next() const { return after_space(cursor_); }
  [[nodiscard]] Iterator next_on_line() const { return after_blanks(cursor_); }

  [[nodiscard]] Offset offset(Iterator at) const { return static_cast<Offset>(at - begin_); }
  [[nodiscard]] Span span(std::string_view token) const { return {offset(begin_of(token)), offset(end_of(token))}; }
  Surroundings& context() { return *context_; }
  LabelTable& labels() { return labels_; }
  /// Null if nobody watches.
  [[nodiscard]] Bookmark* bookmark() const { return bookmark_; }
  [[nodiscard]] const SourceMap& map() const { return map_; }
  [[nodiscard]] Dialect dialect(Iterator at) const { return map_.dialect_at(offset(at)); }

  bool accept(char sign) {
    const Iterator at = next();
    if (*at != sign) return false;
    cursor_ = at + 1;
    return true;
  }
  /// A sign, or a whole word in any letter case.
  bool accept(std::string_view token);

  std::optional<ast::Name> word();
  /// A word that begins no statement.
  std::optional<ast::Name> name();
  /// A name, or `*` for the universe.
  std::optional<ast::Name> set_name();
  std::optional<double> number();
  /// The text between the quotes.
  std::optional<std::string_view> quoted();
  /// Quoted or not.
  std::optional<std::string_view> label();
  /// Explanatory text on this line: quoted, or up to one of `ends`. Empty if there is none.
  std::string_view text(std::string_view ends = ",;/");
  /// Takes the bracket that closes the one at `opening`, or fails.
  void close_bracket(Iterator opening);

  [[noreturn]] void fail(Span span, std::string cause, std::string remedy) const;
  [[noreturn]] void fail(std::string_view token, std::string cause, std::string remedy) const;
  /// "expected `what`, but found" the next token.
  [[noreturn]] void expected(std::string_view what, std::string_view remedy) const;

  /// Counts one level of nesting for as long as it lives.
  class Level {
   public:
    explicit Level(Scanner& in);
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;
    ~Level() { --in_.depth_; }

   private:
    Scanner& in_;
  };

 private:
  Scanner(const Scanner& other, LabelTable& labels)
      : begin_(other.begin_),
        end_(other.end_),
        cursor_(other.cursor_),
        map_(other.map_),
        labels_(labels),
        bookmark_(other.bookmark_),
        context_(other.context_) {}

  Iterator begin_;
  Iterator end_;
  Iterator cursor_;
  const SourceMap& map_;
  LabelTable& labels_;
  Bookmark* bookmark_;
  std::shared_ptr<Surroundings> context_ = std::make_shared<Surroundings>();
  int depth_ = 0;
};

}  // namespace bmc::grammar

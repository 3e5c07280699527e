// What the text so far declares, for `$if declared x` and `$eval n card(i)`. The parser reads it only when asked.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "grammar/portable/hash_map.hpp"
#include "grammar/syntax/label_table.hpp"
#include "grammar/text/line.hpp"

namespace bmc::grammar {

class Outline {
 public:
  struct Symbol {
    std::string_view type;  ///< `set`, `par`, `var`, `equ`, `mod`, `fil` or `acr`, as in `$if setType i`.
    std::optional<std::size_t> dimension;
    bool is_defined = false;
    std::optional<double> card;   ///< Of a set whose one data statement tells it.
    std::optional<double> value;  ///< Of a scalar with data.
  };

  /// Adds the bytes that it parses to `work`.
  Outline(const std::string& text, const SourceMap& map, std::size_t& work) : text_(text), map_(map), work_(work) {}

  /// Null if `name`, a part of `line`, is not declared.
  const Symbol* find(const Line& line, std::string_view name);
  /// Whether it has data, an assignment or a definition.
  bool is_defined(const Line& line, std::string_view name);

  /// What no statement of the text shows.
  void know(std::string_view name, const Symbol& symbol) { symbols_[lower_case(name)] = symbol; }
  /// Its data comes from a file. `entry` is null if it is not known in full.
  void note_load(std::string_view name, const data::Entry* entry, bool declares);

  int error_level = 0;  ///< Of the last `$call`.

 private:
  void catch_up(const Line& line, std::string_view name);
  void note(const ast::Statement& statement);
  void note(const ast::Declaration& declaration);
  void note(const ast::Alias& alias);

  const std::string& text_;
  const SourceMap& map_;
  std::size_t& work_;
  std::size_t settled_ = 0;  ///< No statement that begins before this offset can still grow.
  LabelTable labels_;
  HashMap<std::string, Symbol> symbols_;  ///< By name in lower case.
  HashMap<std::string, Symbol> loaded_;
  bool has_hidden_assignments_ = false;
};

}  // namespace bmc::grammar

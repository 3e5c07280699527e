// All symbols and labels of a program. Names ignore case.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/symbols/symbol.hpp"
#include "grammar/characters.hpp"
#include "grammar/syntax/label_table.hpp"

namespace bmc::compiler {

using grammar::lower_case;

using LabelTexts = std::vector<std::string>;

struct Function;
enum class Query : std::uint8_t { error_level, collect, status, remove, nothing, one };

class SymbolTable {
 public:
  explicit SymbolTable(LabelTexts labels);

  Symbol& add(Kind kind, const ast::Name& name);
  void add_alias(const ast::Name& name, Symbol& set);

  [[nodiscard]] Symbol* find(std::string_view name) const;
  /// These throw a Fault if there is no such symbol.
  [[nodiscard]] Symbol& get(const ast::Name& name) const;
  [[nodiscard]] Symbol& get(const ast::Name& name, Kind kind) const;
  [[nodiscard]] std::vector<std::string> names() const;

  /// In order of declaration, after the universe.
  [[nodiscard]] std::deque<Symbol>& all() { return symbols_; }
  [[nodiscard]] const std::deque<Symbol>& all() const { return symbols_; }
  [[nodiscard]] Symbol& universe() { return symbols_.front(); }
  /// Notes that a statement changes `symbol`. Throws a Fault for the universe.
  void note_assignment(Symbol& symbol, Span span);
  /// Gives a symbol that has no domain yet the universe in each place.
  void settle_dimension(Symbol& symbol, std::size_t dimension, Span span);

  [[nodiscard]] const std::string& text(Label label) const { return (*labels_)[label]; }
  [[nodiscard]] const std::shared_ptr<const LabelTexts>& labels() const { return labels_; }
  /// For each of these texts its label, or `no_label`.
  [[nodiscard]] std::vector<Label> labels_of(std::span<const std::string> texts) const;
  /// `ship(p1,m3)`
  [[nodiscard]] std::string element_name(const Symbol& symbol, const Tuple& tuple) const;
  /// Throws a Fault unless `label` is in the set that `symbol` is declared over at `place`.
  void check_label(const Symbol& symbol, std::size_t place, Label label, Span span) const;

  /// From now on, to look the name up throws InDoubt.
  void doubt(std::string_view name);
  [[nodiscard]] bool is_in_doubt(std::string_view name) const;
  [[nodiscard]] bool is_declared(std::string_view name) const;

  /// Answers a function that asks about the run, such as `errorLevel`.
  std::function<double(Query, double)> answer;
  std::map<std::string, const Function*> imported;  ///< By name in lower case.

 private:
  struct Entry {
    std::string spelling;
    Symbol* symbol = nullptr;
  };

  std::shared_ptr<const LabelTexts> labels_;
  std::deque<Symbol> symbols_;
  std::map<std::string, Entry> entries_;
  std::set<std::string> in_doubt_;  ///< In lower case.
  mutable std::optional<grammar::LabelTable> label_index_;
};

/// `ship(i,j)`, for messages.
std::string signature(const Symbol& symbol);
/// `a set`, `an equation`
std::string with_article(Kind kind);
/// `no index`, `1 index`, `2 indices`
std::string count_of_indices(std::size_t count);

}  // namespace bmc::compiler

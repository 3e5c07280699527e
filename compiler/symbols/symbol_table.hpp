// All symbols and labels of a program. Names ignore case.
#pragma once

#include <deque>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/symbols/symbol.hpp"
#include "grammar/characters.hpp"

namespace bmc::compiler {

using grammar::lower_case;

using LabelTexts = std::vector<std::string>;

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
  /// `ship(p1,m3)`
  [[nodiscard]] std::string element_name(const Symbol& symbol, const Tuple& tuple) const;
  /// Throws a Fault unless `label` is in the set that `symbol` is declared over at `place`.
  void check_label(const Symbol& symbol, std::size_t place, Label label, Span span) const;

  /// From now on, to look the name up throws InDoubt.
  void doubt(std::string_view name);
  [[nodiscard]] bool is_in_doubt(std::string_view name) const;
  [[nodiscard]] bool is_declared(std::string_view name) const;

 private:
  struct Entry {
    std::string spelling;
    Symbol* symbol = nullptr;
  };

  std::shared_ptr<const LabelTexts> labels_;
  std::deque<Symbol> symbols_;
  std::map<std::string, Entry> entries_;
  std::set<std::string> in_doubt_;  ///< In lower case.
};

/// `ship(i,j)`, for messages.
std::string signature(const Symbol& symbol);
/// `a set`, `an equation`
std::string with_article(Kind kind);
/// `no index`, `1 index`, `2 indices`
std::string count_of_indices(std::size_t count);

}  // namespace bmc::compiler

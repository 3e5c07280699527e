// A declared name and its data.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/symbols/table.hpp"
#include "grammar/ast.hpp"

namespace bmc::compiler {

enum class Kind : std::uint8_t { set, parameter, variable, equation, model, file, acronym };
std::string_view to_string(Kind kind);

/// A set or a parameter keeps its values under `level`.
enum class Attribute : std::uint8_t { level, marginal, lower, upper, scale, priority, stage, core, actual };
inline constexpr std::array<std::string_view, 9> attribute_suffixes{"l",     "m",     "lo",   "up",    "scale",
                                                                    "prior", "stage", "core", "actual"};

/// The tables that a lower-case suffix writes to: one, three for `fx`, or none if it is unknown.
std::vector<Attribute> attributes_named(std::string_view suffix);

struct VariableTag {
  ast::Side side = ast::Side::master;
  std::vector<std::size_t> by;  ///< The places whose labels name the subproblem.
  std::vector<std::string> by_names;
};

struct ElementText {
  std::string text;
  bool is_bare = false;  ///< Written without quotes.
};

struct Symbol {
  Kind kind = Kind::set;
  std::string name;
  std::string text;
  bool has_bare_text = false;
  Span span;
  int number = 0;  ///< In order of declaration.

  /// One set for each place. A symbol declared without a domain takes its dimension from its first use.
  std::optional<std::vector<const Symbol*>> domain;
  std::vector<std::string> domain_names;  ///< As spelled, for they may be aliases.
  /// For a symbol without a declared domain: the sets that its places were first used with, or null.
  std::vector<const Symbol*> used_over;
  std::shared_ptr<KeySpace> space;
  std::array<Table, attribute_suffixes.size()> tables;
  std::array<bool, attribute_suffixes.size()> is_read{};  ///< Anywhere in the program.
  bool has_data = false;
  bool is_assigned = false;  ///< Anywhere in the program.

  bool is_cleared = false;  ///< By `$clear`, so that it may be given data again.
  bool is_given = false;    ///< From outside, so that the file's own data is passed over.
  std::vector<bool> fills;  ///< For each place, whether its data gives that set its elements.

  bool is_singleton = false;
  bool is_ordered = true;  ///< Its elements were listed in label order.

  ast::VariableType type = ast::VariableType::free;
  std::optional<VariableTag> tag;

  bool is_random = false;    ///< Of a parameter. Its table holds whichever outcome is being looked at.
  bool is_recourse = false;  ///< Of a variable.
  bool is_lazy = false;      ///< Of an equation.
  bool is_defined = false;   ///< Of an equation.
  ast::Relation relation = ast::Relation::equal;  ///< Of an equation.
  bool is_listed = false;                         ///< Of an equation: some model takes it, or leaves it out by name.
  bool takes_all = false;                         ///< Of a model.
  std::optional<Span> list;                       ///< Of a model: its members as written.

  std::map<std::vector<Label>, ElementText> element_texts;  ///< Of a set.
  std::vector<Symbol*> equations;                           ///< Of a model.
  std::map<const Symbol*, const Symbol*> limits;  ///< Of a model: variables, each with the set of its elements.
  std::string path;                               ///< Of a file.
  /// A file has all its attributes, and a model those that the program mentions.
  std::map<std::string, Table, std::less<>> named_attributes;

  [[nodiscard]] std::size_t dimension() const { return domain ? domain->size() : 0; }
  [[nodiscard]] Table& table(Attribute attribute = Attribute::level) { return tables[static_cast<int>(attribute)]; }
  [[nodiscard]] const Table& table(Attribute attribute = Attribute::level) const {
    return tables[static_cast<int>(attribute)];
  }
  [[nodiscard]] bool reads(Attribute attribute) const { return is_read[static_cast<int>(attribute)]; }
  [[nodiscard]] const Axis& members() const { return *table().members(); }
  [[nodiscard]] const Symbol* index_set(std::size_t place) const {
    return place < used_over.size() && used_over[place] != nullptr ? used_over[place] : (*domain)[place];
  }
  [[nodiscard]] bool is_discrete() const;
  /// True if this set is `other`, or is declared over it, directly or not.
  [[nodiscard]] bool is_within(const Symbol& other) const;

  /// Lays out the tables over the domain as it stands. Records within it are kept, and so are the defaults of a
  /// variable's type.
  void allocate();
};

}  // namespace bmc::compiler

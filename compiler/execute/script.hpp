// A checked program: the statements that run, with every name resolved. Declarations have left only their symbols.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "compiler/evaluate/expression.hpp"
#include "compiler/expand/model.hpp"
#include "compiler/own_cuts.hpp"
#include "compiler/solve_request.hpp"

namespace bmc::compiler {

struct Assignment {
  Domain domain;
  Symbol* symbol = nullptr;
  std::vector<Table*> tables;  ///< Three for `.fx`.
  std::vector<Index> indices;
  Expression value;
  bool is_sparse = false;  ///< A zero changes nothing.
};

/// `random d(j) = value by s with probability`
struct DefineRandom {
  Symbol* symbol = nullptr;
  Domain domain;
  std::vector<Index> indices;
  const Symbol* outcomes = nullptr;  ///< Null for a value that is drawn for each scenario.
  Domain of_outcomes;                ///< Within `domain`.
  Expression value;
  Expression probability{.number = 1};
  bool has_probability = false;
};

/// `stages t`
struct SetStages {
  const Symbol* set = nullptr;
};

struct Callback;

/// The dictionary of `solve ... scenario`.
struct ScenarioPlan {
  /// `data` has the scenario's indices, and then the symbol's.
  struct Link {
    Symbol* symbol = nullptr;
    std::vector<Table*> tables;
    Symbol* data = nullptr;
  };
  const Symbol* set = nullptr;
  std::vector<Link> inputs;
  std::vector<Link> outputs;
  const Symbol* options = nullptr;
  Symbol* report = nullptr;
  std::vector<std::pair<Label, const Table*>> reported;  ///< The model's attributes.
};

struct Solve {
  ModelUse use;
  bool using_benders = false;
  std::array<std::shared_ptr<const Callback>, occasion_names.size()> callbacks;  ///< Those in force; null for none.
  std::optional<ScenarioPlan> scenarios;
};

/// `cut e(i)$condition`
struct AddCuts {
  std::shared_ptr<const Equation> equation;
  bool is_whole = false;  ///< It was written without indices, and so asks for every row.
  Domain domain;
  std::vector<Index> indices;
};

struct DisplayedSymbol {
  const Symbol* symbol = nullptr;
  const Table* table = nullptr;
  std::string name;  ///< With its suffix.
};

/// `display`, or `abort`, which displays and then ends the run.
struct Display {
  enum class Then : std::uint8_t { go_on, stop, fail };
  std::vector<Expression> conditions;
  std::vector<std::variant<std::string, DisplayedSymbol>> items;
  Then then = Then::go_on;
};

/// How `display` lays out a symbol.
struct DisplayFormat {
  static constexpr int most_decimals = 8;
  int decimals = 3;
  std::optional<std::size_t> row_places;  ///< 0 for a list. If not given, all places but the last.
  std::size_t column_places = 1;          ///< In a list, the entries on a line; 0 for as many as fit.
};

/// `option x:3:1:1;`, or without a symbol `option decimals = 2;`
struct SetFormat {
  const Symbol* symbol = nullptr;
  DisplayFormat format;
};

/// `option solveopt = replace;`
struct SetMerging {
  bool merge = true;
};

/// `option seed = 1;` or `execseed = 1;`
struct SetSeed {
  Expression seed;
};

/// `option forlim = 100;`
struct SetPassLimit {
  double passes = 0;
};

/// `option limrow = 3;`: a model's attribute, for every model that has none of its own.
struct SetDefault {
  std::string name;
  double value = 0;
};

/// `execute`, `execute_load` and their kin.
struct AccessFile {
  ast::FileAccess written;
  std::vector<Expression> conditions;
  std::vector<Symbol*> changed;
  const Table* handle = nullptr;  ///< Of `execute_loadHandle`.
};

/// `option clear = x;`
struct Clear {
  Symbol* symbol = nullptr;
};

/// `option target < source;`
struct Aggregate {
  Symbol* target = nullptr;
  const Symbol* source = nullptr;
  std::vector<std::size_t> places;  ///< In the source, for each place of the target.
};

struct PutItem {
  enum class Kind : std::uint8_t {
    file,  ///< `symbol` becomes the current file.
    text,
    number,        ///< `value`
    membership,    ///< `value`, as YES or NO
    label,         ///< `indices`
    element_text,  ///< of `symbol` at `indices`
    element_name,
    page_number,
    model_status,  ///< `value`, in words
    solver_status,
    new_line,
    column,  ///< `value`
    row,
  };
  Kind kind = Kind::text;
  Span span;
  std::string text;
  Expression value;
  Symbol* symbol = nullptr;
  std::vector<Index> indices;
  std::vector<Expression> conditions;
  std::optional<ast::Alignment> alignment;
  std::optional<Expression> width;
  std::optional<Expression> decimals;
};

struct Put {
  ast::PutKind kind = ast::PutKind::put;
  std::vector<Expression> conditions;
  std::vector<PutItem> items;
};

struct Statement;
using Script = std::vector<Statement>;

struct Loop {
  Domain domain;
  Script body;
};

/// `while`, or `repeat`, whose condition is the negation of what follows `until`.
struct While {
  Expression condition;
  bool tests_first = true;
  Script body;
};

struct For {
  Symbol* counter = nullptr;
  std::vector<Index> indices;
  std::vector<Expression> range;  ///< First, last and step.
  bool is_downward = false;
  Script body;
};

struct If {
  std::vector<Expression> conditions;
  std::vector<Script> branches;  ///< One for each condition, and one more for an `else`.
};

struct Jump {
  std::vector<Expression> conditions;
  int loops_to_leave = 0;  ///< 0 for `continue`.
};

struct Callback {
  Script body;
  std::vector<const Symbol*> variables;  ///< Of the equations that it may add.
};

struct Statement {
  std::variant<Assignment, Solve, Display, OptionSetting, SetFormat, SetMerging, SetSeed, SetPassLimit, Clear,
               Aggregate, Put, Loop, While, For, If, Jump, AddCuts, DefineRandom, SetStages, SetDefault, AccessFile>
      action;
  Span span;
};

}  // namespace bmc::compiler

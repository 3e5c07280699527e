// The syntax tree: plain data with spans. It records what was written and leaves the meaning to the compiler.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "grammar/data/dataset.hpp"
#include "grammar/diagnostic.hpp"

namespace bmc::ast {

/// Labels are numbered from 0 by first appearance in the text, ignoring case. That is also their order in every set.
using LabelId = std::int32_t;

/// An identifier as it was spelled.
struct Name {
  std::string text;
  Span span;
};

// Expressions

struct Expression;

struct Number {
  double value = 0;  ///< INF, EPS, NA and UNDF are encoded as in number.hpp.
};

/// `yes` or `no`.
struct Truth {
  bool value = false;
};

/// A quoted label, as in `x('seattle')`.
struct Label {
  LabelId id = 0;
};

/// `name`, `name(a,b)`, `name.suffix` or `name.suffix(a,b)`: a symbol, an index or a function call.
/// A lag such as `t-1` or `t++1` is an argument that is a Chain.
struct Reference {
  Name name;
  std::optional<Name> suffix;
  std::vector<Expression> arguments;
};

enum class UnaryOperator : std::uint8_t { plus, minus, logical_not };

struct Unary {
  UnaryOperator op = UnaryOperator::plus;
  std::vector<Expression> operand;  ///< Exactly one.
};

enum class Operator : std::uint8_t {
  condition,  // $
  power,
  multiply,
  divide,
  add,
  subtract,
  circular_lead,  // ++
  circular_lag,   // --
  less,
  less_equal,
  equal,
  not_equal,
  greater_equal,
  greater,
  logical_and,
  logical_or,
  logical_xor,
  implies,
  equivalent,
};

/// Operands of one precedence level, applied from the left: `operators[k]` stands before `operands[k + 1]`.
struct Chain {
  std::vector<Expression> operands;
  std::vector<Operator> operators;
};

/// What a reduction or a loop runs over: `i`, `(i,j)`, `arc(i,j)` or `(s,arc(i,j))`, with its `$` conditions.
struct Domain {
  std::vector<Expression> indices;
  std::vector<Expression> conditions;  ///< All must hold.
};

enum class ReductionKind : std::uint8_t { sum, prod, smin, smax, sand, sor };

struct Reduction {
  ReductionKind kind = ReductionKind::sum;
  Domain domain;
  std::vector<Expression> body;  ///< Exactly one.
};

struct Expression {
  std::variant<Number, Truth, Label, Reference, Unary, Chain, Reduction> node;
  Span span;
};

// Data

/// One place of a record's key: a label, or a pattern that stands for several keys.
struct KeyPart {
  std::int32_t id = 0;  ///< A LabelId, or the pattern's position in DataList::patterns.
  Offset at = 0;
  bool is_pattern = false;
};

/// `d1*d9`, spelled out.
struct Range {
  std::vector<LabelId> labels;
};
/// `(a, b.c, d1*d9)`: any one of these keys.
struct Alternatives {
  std::vector<std::vector<KeyPart>> keys;
};
/// `#i` or `set.i`: each element of that set.
struct SetElements {
  Name set;
};
/// `left:right`: the keys of both sides paired off in order.
struct Matching {
  KeyPart left;
  KeyPart right;
};
using KeyPattern = std::variant<Range, Alternatives, SetElements, Matching>;

/// The records between slashes, or the cells of a table (row key, then column key), stored flat.
struct DataList {
  struct Record {
    std::uint32_t key_end = 0;  ///< Its key is `parts[previous key_end .. key_end)`; empty for a scalar.
    Offset at = 0;              ///< Of the value, or of the key where there is none.
    double value = 1;           ///< 1 for a set element; `yes` is 1 and `no` is 0.
  };
  struct Word {
    std::uint32_t record = 0;
    std::string text;
    std::optional<Offset> bare_at;  ///< Where an element's text begins, if it has no quotes.
  };
  std::vector<Record> records;
  std::vector<KeyPart> parts;
  std::vector<KeyPattern> patterns;
  std::vector<Word> element_texts;  ///< Explanatory text of set elements.
  std::vector<Word> named_values;   ///< Values that are identifiers (acronyms).
};

// Declarations

enum class SymbolKind : std::uint8_t { set, singleton_set, scalar, parameter, variable, equation, acronym };
enum class VariableType : std::uint8_t { free, positive, negative, binary, integer, sos1, sos2, semicont, semiint };
enum class Side : std::uint8_t { master, sub };

/// One symbol on its way between the model and a data file: `own.suffix = other.suffix`, or `own < other`.
struct Transfer {
  enum class Projection : std::uint8_t { none, from_right, from_left };
  Name own;
  std::optional<Name> own_suffix;
  Name other;  ///< In the file.
  std::optional<Name> other_suffix;
  Projection projection = Projection::none;
};

/// `$load` and its kin, `$import`, and `--data`.
struct Load {
  /// `declare` also declares what is missing, and leaves alone a set that has data.
  enum class Mode : std::uint8_t { first, merge, replace, declare };
  Mode mode = Mode::first;
  bool checks_domain = false;
  bool takes_undf = false;
  bool skips_undeclared = false;
  std::shared_ptr<const data::Dataset> data;
  std::vector<Transfer> items;
  std::vector<LabelId> labels;  ///< For each of the data's; -1 for one that the model does not know.
};

struct Declared {
  Name name;
  std::optional<std::vector<Name>> domain;  ///< The universe is the name `*`.
  std::string text;
  std::optional<DataList> data;
  std::vector<Name> by;        ///< `sub variable x(s,i) by s`.
  bool has_bare_text = false;  ///< Without quotes.
  std::vector<bool> fills;     ///< For each place, whether it has a `<`: its data gives that set its elements.
  std::optional<Load> given;   ///< In place of any data in the file.
};

/// A table is a declaration of kind `parameter` (or `set`, or `variable`) with data.
struct Declaration {
  SymbolKind kind = SymbolKind::set;
  std::optional<VariableType> type;
  std::optional<Side> side;
  std::vector<Declared> items;
  bool is_recourse = false;  ///< `recourse variable`
  bool is_lazy = false;      ///< `lazy equation`
};

/// `master y, w;` or `sub x(s,i,j) by s;`. The items have no text or data.
struct Tag {
  Side side = Side::master;
  std::vector<Declared> items;
};

/// `alias (i,j), (k,l,m);`
struct Alias {
  std::vector<std::vector<Name>> groups;
};

enum class Relation : std::uint8_t { equal, less_equal, greater_equal, none, logical };

struct EquationDefinition {
  Reference head;
  std::vector<Expression> conditions;
  Expression left;
  Relation relation = Relation::equal;
  Expression right;
};

struct ModelDeclaration {
  struct Member {
    Name name;  ///< An equation, a model or `all`.
    bool removed = false;
    std::optional<Name> limit;  ///< `x(arc)`: the variable has only the elements of this set.
  };
  struct Item {
    Name name;
    std::string text;
    std::optional<std::vector<Member>> members;
  };
  std::vector<Item> items;
};

// Statements that run

struct Assignment {
  Reference target;
  std::vector<Expression> conditions;
  Expression value;
  bool is_sparse = false;  ///< `$=`
};

struct Solve {
  Name model;
  Name type;  ///< `lp`, `mip`, `rmip`, `benders`, or one that the compiler refuses.
  std::optional<Name> objective;
  bool maximize = false;
  std::optional<Name> scenarios;  ///< The dictionary of a scenario solve.
};

/// Quoted text, or a symbol with an optional suffix.
using DisplayItem = std::variant<std::string, Reference>;

struct Display {
  std::vector<Expression> conditions;
  std::vector<DisplayItem> items;
};

struct Abort {
  Display display;
  bool is_error = true;  ///< False for `abort.noError`.
};

/// `option optcr = 0, benders.mode = classic, x:3:1:1, a < b;`
struct Options {
  enum class Form : std::uint8_t { value, format, project_from_right, project_from_left };
  struct Setting {
    Name name;   ///< With its dots: `benders.mode`.
    Name value;  ///< As written, without quotes; empty where there is none.
    Form form = Form::value;
    std::vector<double> format;  ///< The numbers after the colons.
  };
  std::vector<Setting> settings;
};

// Reports

/// `file results 'text' / results.txt /;`
struct FileDeclaration {
  struct Item {
    Name name;
    std::string text;
    std::optional<std::string> path;
  };
  std::vector<Item> items;
};

enum class Alignment : std::uint8_t { right = 1, left = 2, center = 3 };

struct PutItem {
  /// `'text'`, a value or a file's name, `/`, `@column`, `#row`.
  enum class Kind : std::uint8_t { text, value, new_line, column, row };
  Kind kind = Kind::text;
  std::string text;
  Expression value;
  std::vector<Expression> conditions;
  std::optional<Alignment> alignment;
  std::optional<Expression> width;
  std::optional<Expression> decimals;
  Span span;
};

enum class PutKind : std::uint8_t { put, close, page, title, header, clear, utility };

struct Put {
  PutKind kind = PutKind::put;
  std::vector<Expression> conditions;
  std::vector<PutItem> items;
};

// Control flow

struct Statement;
using Block = std::vector<Statement>;

struct Loop {
  Domain domain;
  Block body;
};

struct While {
  Expression condition;
  Block body;
};

struct Repeat {
  Block body;
  Expression until;
};

/// `for (n = first to last by step, ...)`, or with `downto`.
struct For {
  Reference counter;
  std::vector<Expression> range;  ///< First, last and step.
  bool is_downward = false;
  Block body;
};

struct If {
  std::vector<Expression> conditions;
  std::vector<Block> branches;  ///< One for each condition, and one more for an `else`.
};

/// `break$condition 2` or `continue$condition`.
struct Jump {
  bool is_break = true;
  std::vector<Expression> conditions;
  double loops = 1;  ///< How many a `break` leaves.
};

/// `callback(m.candidate, statements)`
struct Callback {
  Name model;
  Name occasion;
  Block body;
};

/// `cut e(i)$condition`
struct CutRequest {
  Reference rows;
  std::vector<Expression> conditions;
};

/// `random d(j)$condition = value by s with probability`
struct RandomParameter {
  Reference target;
  std::vector<Expression> conditions;
  Expression value;
  std::optional<Name> outcomes;
  std::optional<Expression> probability;
};

/// `stages t`
struct Stages {
  Name set;
};

// Data files

/// `$unload`. Without items, all symbols so far.
struct Unload {
  std::string file;
  bool begins_file = false;
  std::vector<Transfer> items;
};

/// A `$call` that reads what `$unload` writes, and so must wait for it.
struct LateCall {
  std::string command;
};

/// `$clear`
struct Forget {
  std::vector<Name> names;
};

/// `execute`, `execute_load` and their kin.
struct FileAccess {
  enum class Kind : std::uint8_t {
    call,
    checked_call,
    load,
    checked_load,
    load_point,
    load_handle,
    unload,
    unload_with_domains
  };
  Kind kind = Kind::call;
  std::vector<Expression> conditions;
  std::optional<std::string> text;  ///< The command, or the file's name.
  std::vector<Transfer> items;
};

/// `function quantile / stolib.icdfNormal /`, as pairs of names.
struct FunctionImport {
  std::vector<std::pair<Name, Name>> items;
};

/// Text with a syntax error.
struct Unreadable {
  Diagnostic error;
  std::vector<std::string> words;  ///< Any of which it may have declared or given data.
};

struct Statement {
  std::variant<Declaration, Tag, Alias, EquationDefinition, ModelDeclaration, FileDeclaration, Assignment, Solve,
               Display, Abort, Options, Put, Loop, While, Repeat, For, If, Jump, Callback, CutRequest, RandomParameter,
               Stages, Load, Unload, LateCall, Forget, FileAccess, FunctionImport, Unreadable>
      node;
  Span span;
};

}  // namespace bmc::ast

// Expressions with every name resolved. A controlled index is a slot, which holds its current label.
// Slots are numbered from the outside in: when a slot takes a label, exactly the lower ones are bound.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "compiler/evaluate/functions.hpp"
#include "compiler/symbols/symbol.hpp"

namespace bmc::compiler {

struct Expression;
struct Domain;

/// One place of a reference.
struct Index {
  enum class Source : std::uint8_t { slot, label, singleton };
  Source source = Source::slot;
  int value = 0;                ///< The slot, the label, or the place in the singleton's element.
  const Symbol* set = nullptr;  ///< The set that the label comes from, and in which a lead steps.
  const Symbol* singleton = nullptr;
  std::shared_ptr<const Expression> lead;  ///< Negative for a lag.
  bool is_circular = false;
};

enum class Operation : std::uint8_t {
  number,
  lookup,    ///< `table` at `indices`
  variable,  ///< `symbol` at `indices`, in an equation
  negation,
  logical_not,
  conditional,  ///< `operands[0] $ operands[1] $ ...`
  sum,          ///< `operands` joined by add and subtract
  product,      ///< `operands` joined by multiply and divide
  relation,     ///< `operands` joined by comparisons or by logical operators
  call,         ///< `function` of `operands`
  if_then,
  reduction,    ///< `operands[0]` over `domain`
  position,     ///< of `indices[0]` in its set, from 1
  label_value,  ///< The number that `indices[0]` spells.
  label_length,
  same_labels,  ///< The first half of `indices` equals the second.
  cardinality,  ///< of `symbol`
  query,        ///< The run is asked the Query `number`, of `operands[0]` if there is one.
};

struct Expression {
  Operation operation = Operation::number;
  Span span;
  bool has_variables = false;
  bool has_random = false;      ///< A random parameter; or, where it is drawn for each scenario, a random function.
  bool is_set_algebra = false;  ///< A sum is a union or a difference.
  ast::ReductionKind reduction = ast::ReductionKind::sum;
  double number = 0;
  Symbol* symbol = nullptr;
  const Table* table = nullptr;
  const Function* function = nullptr;
  std::vector<Index> indices;
  std::vector<Expression> operands;
  std::vector<ast::Operator> operators;  ///< `operators[k]` stands before `operands[k + 1]`.
  std::shared_ptr<const Domain> domain;
};

/// Finds the labels of a slot for which `table` has a record at `indices`.
struct Probe {
  const Table* table = nullptr;
  std::vector<Index> indices;
  Projection projection;
};

/// Where none of the probes finds a record, a tuple has no effect and may be skipped. That holds only while the
/// skipped arithmetic could neither fail nor give NA, which the two lists of tables decide.
struct Guard {
  std::vector<Probe> probes;
  std::vector<const Table*> free_of_nan;
  std::vector<const Table*> divisors;
};

/// One of the nested loops of a domain.
struct Level {
  int slot = 0;
  std::string name;
  const Symbol* set = nullptr;
  std::vector<Guard> guards;
};

/// The tuples of the levels' sets, in label order, for which all conditions hold.
/// A tuple set such as `arc(i,j)` is two levels and a condition.
struct Domain {
  std::vector<Level> levels;
  std::vector<Expression> conditions;
};

}  // namespace bmc::compiler

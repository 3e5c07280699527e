#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "compiler/evaluate/arithmetic.hpp"
#include "compiler/resolve/scope.hpp"
#include "compiler/resolve/suffixes.hpp"

namespace bmc::compiler {
namespace {

Expression difference(Expression left, Expression right) {
  return {.operation = Operation::sum,
          .operands = {std::move(left), std::move(right)},
          .operators = {ast::Operator::subtract}};
}

Expression equality(Expression left, Expression right) {
  return {.operation = Operation::relation,
          .operands = {std::move(left), std::move(right)},
          .operators = {ast::Operator::equal}};
}

Expression call_of(std::string_view function, std::vector<Expression> arguments) {
  return {.operation = Operation::call, .function = find_function(function), .operands = std::move(arguments)};
}

void check_argument_count(const ast::Reference& call, std::size_t least, std::size_t most) {
  const std::size_t count = call.arguments.size();
  if (count >= least && count <= most) return;
  std::string expected = std::to_string(least);
  if (most != least) expected += most == Function::any_number ? " or more" : fmt::format(" or {}", most);
  throw Fault(call.name.span,
              fmt::format("'{}' takes {} argument{}, not {}", call.name.text, expected, most == 1 ? "" : "s", count),
              count < least ? "add what is missing" : "remove the extra arguments");
}

/// Every solve has ended before the next statement, so there is never one to wait for.
std::optional<Query> query_named(std::string_view name) {
  if (name == "errorlevel") return Query::error_level;
  if (name == "handlecollect") return Query::collect;
  if (name == "handlestatus") return Query::status;
  if (name == "handledelete") return Query::remove;
  if (name == "numcores") return Query::one;
  return grammar::is_one_of(name, "readycollect sleep") ? std::optional(Query::nothing) : std::nullopt;
}

const ast::Name& bare_name(const ast::Expression& argument, const char* function) {
  const auto* reference = std::get_if<ast::Reference>(&argument.node);
  if (reference != nullptr && !reference->suffix && reference->arguments.empty()) return reference->name;
  throw Fault(argument.span, fmt::format("'{}' takes just a name", function),
              fmt::format("write it as in {}(i), with no indices or arithmetic inside", function));
}

}  // namespace

/// A declared name hides a function of the same name.
Expression Scope::lower(const ast::Reference& reference, Span span) {
  Symbol* symbol = symbols_.find(reference.name.text);
  if (symbol == nullptr) return built_in(reference, span);
  if (symbol->kind == Kind::acronym && !reference.suffix && reference.arguments.empty()) {
    return {.span = span, .number = acronym_value(symbol->number)};
  }
  if (symbol->kind == Kind::set && reference.suffix) return set_attribute(reference, span);
  if (symbol->kind == Kind::variable && !reference.suffix && uses_ != nullptr) {
    if (std::find(uses_->variables.begin(), uses_->variables.end(), symbol) == uses_->variables.end()) {
      uses_->variables.push_back(symbol);
    }
    return {.operation = Operation::variable,
            .span = span,
            .has_variables = true,
            .symbol = symbol,
            .indices = indices_of(*symbol, reference)};
  }
  if ((symbol->kind == Kind::variable || symbol->kind == Kind::equation) && !reference.suffix &&
      switches_(Switch::dot_l, span.begin)) {
    ast::Reference level = reference;
    level.suffix = {"l", reference.name.span};
    return symbol_value(*symbol, level, span);
  }
  if (auto derived = derived_attribute(*symbol, reference, span)) return std::move(*derived);
  return symbol_value(*symbol, reference, span);
}

const Table& Scope::table_read(Symbol& symbol, const ast::Reference& reference) {
  if (symbol.is_random && chance_ == Chance::none) {
    throw Fault(reference.name.span,
                fmt::format("the random parameter '{}' has no one value here", reference.name.text),
                "it may stand in an equation's terms, in .lo, .up or .fx, and in a `random` without `by`; not in a "
                "condition, an index or another statement");
  }
  const std::vector<Table*> tables = tables_named(symbol, reference);
  if (tables.size() > 1) throw Fault(reference.suffix->span, ".fx can be assigned, but not read", "read .lo or .up");
  if (symbol.kind == Kind::set || symbol.kind == Kind::parameter) require_values(symbol, reference.name);
  symbol.is_read[symbol.named_attributes.empty() ? tables[0] - symbol.tables.data() : 0] = true;
  return *tables[0];
}

Expression Scope::symbol_value(Symbol& symbol, const ast::Reference& reference, Span span) {
  Expression lookup{
      .operation = Operation::lookup, .span = span, .symbol = &symbol, .table = &table_read(symbol, reference)};
  lookup.has_random = symbol.is_random;
  const bool is_own_index = symbol.kind == Kind::set && reference.arguments.empty();
  lookup.indices = is_own_index ? controlled(reference.name) : indices_of(symbol, reference);
  return lookup;
}

Index Scope::single_index(const ast::Name& name) {
  const std::vector<Index> indices = controlled(name);
  if (indices.size() == 1) return indices[0];
  throw Fault(name.span, fmt::format("the set '{}' has several indices", name.text), "use a one-dimensional set here");
}

Expression Scope::set_attribute(const ast::Reference& reference, Span span) {
  const std::string suffix = lower_case(reference.suffix->text);
  if (!reference.arguments.empty()) {
    throw Fault(span, fmt::format("{}.{} takes no indices", reference.name.text, suffix), "remove the brackets");
  }
  Expression position{.operation = Operation::position, .span = span, .indices = {single_index(reference.name)}};
  const Expression size{.operation = Operation::cardinality, .symbol = &symbols_.get(reference.name)};
  const Expression one{.number = 1};
  if (suffix == "off") return difference(position, one);
  if (suffix == "rev") return difference(size, position);
  if (suffix == "first") return equality(position, one);
  if (suffix == "last") return equality(position, size);
  if (suffix == "ord") {
    require_order(*size.symbol, reference.name.text, span);
  } else if (suffix == "uel") {
    position.indices[0].set = &symbols_.universe();
  } else if (suffix == "val" || suffix == "len") {
    position.operation = suffix == "val" ? Operation::label_value : Operation::label_length;
  } else if (suffix != "pos") {
    const std::vector<std::string> known{"first", "last", "len", "off", "ord", "pos", "rev", "uel", "val"};
    throw Fault(reference.suffix->span, fmt::format("a set has no attribute '{}'", reference.suffix->text),
                suggest(suffix, known, "use .val, .ord, .pos, .off, .rev, .first, .last, .len or .uel"));
  }
  return position;
}

std::optional<Expression> Scope::derived_attribute(Symbol& symbol, const ast::Reference& reference, Span span) {
  if (!reference.suffix || (symbol.kind != Kind::variable && symbol.kind != Kind::equation)) return std::nullopt;
  const auto gap = [&](const char* high, const char* low) {
    ast::Reference part = reference;
    part.suffix->text = high;
    Expression first = symbol_value(symbol, part, span);
    part.suffix->text = low;
    return difference(std::move(first), symbol_value(symbol, part, span));
  };
  const std::string suffix = lower_case(reference.suffix->text);
  const Expression zero;
  if (suffix == "range") return gap("up", "lo");
  if (suffix == "slacklo") return call_of("max", {zero, gap("l", "lo")});
  if (suffix == "slackup") return call_of("max", {zero, gap("up", "l")});
  if (suffix == "slack") return call_of("max", {zero, call_of("min", {gap("l", "lo"), gap("up", "l")})});
  if (suffix == "infeas") return call_of("max", {zero, gap("lo", "l"), gap("l", "up")});
  return std::nullopt;
}

Expression Scope::ordinal(const ast::Expression& argument, Span span) {
  const ast::Name& name = bare_name(argument, "ord");
  const Index index = single_index(name);
  require_order(*index.set, name.text, name.span);
  return {.operation = Operation::position, .span = span, .indices = {index}};
}

Expression Scope::cardinality(const ast::Expression& argument, Span span) {
  if (const auto* label = std::get_if<ast::Label>(&argument.node)) {
    return {.span = span, .number = static_cast<double>(symbols_.text(label->id).size())};
  }
  const ast::Name& name = bare_name(argument, "card");
  Symbol& symbol = symbols_.get(name);
  if (symbol.kind == Kind::model) return {.span = span, .number = static_cast<double>(symbol.equations.size())};
  // A solve stores only what is read.
  for (const Attribute attribute : {Attribute::level, Attribute::lower, Attribute::upper}) {
    symbol.is_read[static_cast<int>(attribute)] = true;
  }
  return {.operation = Operation::cardinality, .span = span, .symbol = &symbol};
}

Expression Scope::same_labels(const ast::Reference& call, Span span) {
  Expression result{.operation = Operation::same_labels, .span = span};
  const std::vector<WrittenIndex> left = indices_in(call.arguments[0]);
  const std::vector<WrittenIndex> right = indices_in(call.arguments[1]);
  if (left.size() != right.size()) {
    throw Fault(span,
                fmt::format("'{}' compares {} with {}", call.name.text, count_of_indices(left.size()), right.size()),
                "compare sets of the same dimension");
  }
  for (const auto* side : {&left, &right}) {
    for (const WrittenIndex& written : *side) result.indices.push_back(written.index);
  }
  return result;
}

Expression Scope::built_in(const ast::Reference& reference, Span span) {
  const bool is_qualified = reference.suffix && grammar::same_word(reference.name.text, "system");
  const std::string name = is_qualified       ? lower_case(reference.suffix->text)
                           : reference.suffix ? ""
                                              : lower_case(reference.name.text);
  const std::vector<ast::Expression>& arguments = reference.arguments;
  if (name == "ord" || name == "card") {
    check_argument_count(reference, 1, 1);
    return name == "ord" ? ordinal(arguments[0], span) : cardinality(arguments[0], span);
  }
  if (name == "sameas" || name == "diag") {
    check_argument_count(reference, 2, 2);
    return same_labels(reference, span);
  }
  Expression call{.operation = Operation::call,
                  .span = span,
                  .function = symbols_.imported.contains(name) ? symbols_.imported.at(name) : find_function(name)};
  if (const std::optional<Query> query = query_named(name)) {
    check_argument_count(reference, 0, 2);
    call = {.operation = Operation::query, .span = span, .number = static_cast<double>(*query)};
    if (name == "readycollect") return call;
  } else if (name == "ifthen") {
    check_argument_count(reference, 3, 3);
    call.operation = Operation::if_then;
  } else if (call.function != nullptr) {
    check_argument_count(reference, call.function->min_arguments, call.function->max_arguments);
  } else {
    std::vector<std::string> candidates = symbols_.names();
    if (!arguments.empty()) {
      candidates.insert(candidates.end(), {"ord", "card", "sameas", "ifthen"});
      for (const Function& function : functions()) candidates.emplace_back(function.name);
    }
    throw Undeclared(reference.name.span, reference.name.text,
                     suggest(reference.name.text, candidates, "declare it before its first use"));
  }
  for (const ast::Expression& argument : arguments) call.operands.push_back(lower(argument));
  return call;
}

}  // namespace bmc::compiler

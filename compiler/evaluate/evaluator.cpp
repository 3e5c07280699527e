#include "compiler/evaluate/evaluator.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <iterator>

#include "compiler/evaluate/arithmetic.hpp"
#include "compiler/fault.hpp"
#include "grammar/portable/read_double.hpp"

namespace bmc::compiler {
namespace {

double empty_reduction(ast::ReductionKind kind) {
  using enum ast::ReductionKind;
  if (kind == smin) return infinity;
  if (kind == smax) return -infinity;
  return kind == prod || kind == sand ? 1 : 0;
}

double accumulate(ast::ReductionKind kind, double total, double term) {
  using enum ast::ReductionKind;
  if (kind == sum) return add(total, term);
  if (kind == prod) return multiply(total, term);
  if (kind == sand) return total != 0 && term != 0;
  if (kind == sor) return total != 0 || term != 0;
  if (std::isnan(term)) return term;
  return kind == smin ? std::min(total, term) : std::max(total, term);
}

double cardinality(const Symbol& symbol) {
  if (symbol.kind == Kind::set || symbol.kind == Kind::parameter) return static_cast<double>(symbol.table().size());
  Table any;
  any.reset(symbol.space, 0);
  for (const Table& table : symbol.tables) {
    for (const Key key : table.keys()) any.set(key, 1);
  }
  return static_cast<double>(any.size());
}

}  // namespace

Evaluator Evaluator::scout(const Domain& domain, Random& random) const {
  Evaluator other(symbols_, random, is_interrupted_);
  other.slots_.assign(slots_.begin(), domain.levels.empty() ? slots_.begin() : slots_.begin() + domain.levels[0].slot);
  return other;
}

void Evaluator::check_interrupt() const {
  if (is_interrupted_ && is_interrupted_()) throw Interrupted();
}

void Evaluator::for_any(const Domain& domain, const std::function<void()>& visit) {
  const std::size_t outer = slots_.size();
  for (const Level& level : domain.levels) {
    const Axis& members = level.set->members();
    if (members.size() == 0) break;
    slots_.push_back({members.labels()[static_cast<std::size_t>(random_.uniform() * members.size())], &level});
  }
  if (slots_.size() == outer + domain.levels.size() && all_hold(domain.conditions)) visit();
  slots_.resize(outer);
}

void Evaluator::for_each_at(const Domain& domain, std::span<const Index> indices, const Tuple& wanted,
                            const std::function<void()>& visit) {
  if (slots_.size() == domain.levels.size()) {
    Tuple tuple;
    if (fill(tuple, indices) && std::equal(tuple.begin(), tuple.begin() + indices.size(), wanted.begin()) &&
        all_hold(domain.conditions))
      visit();
    return;
  }
  const Level& level = domain.levels[slots_.size()];
  const auto place = std::ranges::find_if(indices, [&](const Index& index) {
    return index.source == Index::Source::slot && index.value == level.slot && !index.lead;
  });
  std::span<const Label> labels = level.set->members().labels();
  if (place != indices.end()) {
    labels = std::span(wanted).subspan(place - indices.begin(), 1);
    if (level.set->members().position(labels.front()) < 0) return;
  }
  for (const Label each : labels) {
    slots_.push_back({each, &level});
    for_each_at(domain, indices, wanted, visit);
    slots_.pop_back();
  }
}

double Evaluator::no_acronym(double result, const Expression& expression) const {
  if (!is_acronym(result)) return result;
  fail(expression.span,
       fmt::format("the acronym '{}' is used as a number", symbols_.all()[acronym_symbol(result)].name),
       "an acronym can only be assigned, and compared with = or <>");
}

double Evaluator::value(const Expression& expression) {
  const std::vector<Expression>& operands = expression.operands;
  switch (expression.operation) {
    case Operation::number:
      return expression.number;
    case Operation::lookup:
      return lookup(expression);
    case Operation::negation:
      return no_acronym(negate(value(operands[0])), expression);
    case Operation::logical_not:
      return value(operands[0]) == 0;
    case Operation::conditional:
      return all_hold(std::span(operands).subspan(1)) ? value(operands[0]) : 0;
    case Operation::sum:
      return no_acronym(sum(expression), expression);
    case Operation::product: {
      double product = value(operands[0]);
      for (std::size_t k = 1; k < operands.size(); ++k) product = apply_factor(product, expression, k);
      return no_acronym(product, expression);
    }
    case Operation::relation:
      return no_acronym(relation(expression), expression);
    case Operation::call:
      return no_acronym(call(expression), expression);
    case Operation::if_then:
      return value(operands[value(operands[0]) != 0 ? 1 : 2]);
    case Operation::reduction:
      return no_acronym(reduce(expression), expression);
    case Operation::position:
    case Operation::label_value:
    case Operation::label_length:
      return describe_label(expression);
    case Operation::same_labels:
      return same_labels(expression);
    case Operation::cardinality:
      return cardinality(*expression.symbol);
    case Operation::query:
      return symbols_.answer(static_cast<Query>(expression.number), operands.empty() ? 0 : value(operands[0]));
    case Operation::variable:
      break;
  }
  throw std::logic_error("a variable was evaluated as a number");
}

double Evaluator::lookup(const Expression& expression) {
  Tuple tuple;
  if (!fill(tuple, expression.indices)) return 0;
  return expression.table->get(expression.table->space().find(tuple));
}

double Evaluator::sum(const Expression& expression) {
  double total = value(expression.operands[0]);
  for (std::size_t k = 1; k < expression.operands.size(); ++k) {
    const double term = value(expression.operands[k]);
    total = add(total, expression.operators[k - 1] == ast::Operator::subtract ? negate(term) : term);
    if (expression.is_set_algebra) total = std::clamp(total, 0.0, 1.0);
  }
  return total;
}

double Evaluator::apply_factor(double left, const Expression& product, std::size_t k) {
  const Expression& factor = product.operands[k];
  const double right = value(factor);
  if (k == 0 || product.operators[k - 1] == ast::Operator::multiply) return multiply(left, right);
  if (without_eps(right) == 0) {
    fail(factor.span, "division by zero", "leave out that case with a $ condition, as in (a/b)$(b <> 0)");
  }

  return divide(left, right);
}

double Evaluator::relation(const Expression& expression) {
  double left = value(expression.operands[0]);
  for (std::size_t k = 1; k < expression.operands.size(); ++k) {
    const ast::Operator op = expression.operators[k - 1];
    if (op != ast::Operator::logical_and || left != 0) left = relate(op, left, value(expression.operands[k]));
  }
  return left;
}

double Evaluator::call(const Expression& expression) {
  const std::size_t first = arguments_.size();
  for (const Expression& operand : expression.operands) arguments_.push_back(value(operand));
  const auto arguments = std::span<const double>(arguments_).subspan(first);
  const std::optional<double> result = (*expression.function)(arguments, random_);
  if (!result) {
    std::string list;
    for (const double argument : arguments) list += (list.empty() ? "" : ", ") + number_text(argument);
    if (expression.function->name == "rpower" && arguments[0] < 0) {
      fail(expression.span, fmt::format("the base of ** is negative ({})", number_text(arguments[0])),
           "for a whole exponent, write power(x, n)");
    }
    fail(expression.span, fmt::format("{}({}) is undefined or too large", expression.function->name, list),
         "leave out that case with a $ condition");
  }
  arguments_.resize(first);
  return *result;
}

double Evaluator::reduce(const Expression& expression) {
  double total = empty_reduction(expression.reduction);
  for_each(*expression.domain, [&] { total = accumulate(expression.reduction, total, value(expression.operands[0])); });
  return expression.is_set_algebra ? std::clamp(total, 0.0, 1.0) : total;
}

double Evaluator::describe_label(const Expression& expression) {
  const Index& index = expression.indices[0];
  const Label current = label(index);
  if (current == no_label) return 0;
  if (expression.operation == Operation::position) return index.set->members().position(current) + 1;
  const std::string& text = symbols_.text(current);
  if (expression.operation == Operation::label_length) return static_cast<double>(text.size());
  double number = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = read_double(text.data() + (text.starts_with('+') ? 1 : 0), end, number);
  if (error != std::errc() || stop != end || !std::isfinite(number)) {
    fail(expression.span, fmt::format("the label '{}' is not a number", text), "for its position in the set, use ord");
  }
  return number;
}

bool Evaluator::same_labels(const Expression& expression) {
  const std::size_t half = expression.indices.size() / 2;
  for (std::size_t place = 0; place < half; ++place) {
    const Label left = label(expression.indices[place]);
    if (left == no_label || left != label(expression.indices[half + place])) return false;
  }
  return true;
}

Label Evaluator::computed_label(const Index& index) {
  Label base = index.value;
  if (index.source == Index::Source::slot) base = slots_[index.value].label;
  if (index.source == Index::Source::singleton) {
    const std::vector<Key> element = index.singleton->table().keys();
    if (element.empty()) return no_label;
    base = index.singleton->space->decode(element.front())[index.value];
  }
  if (!index.lead) return base;

  const double step = without_eps(value(*index.lead));
  if (std::fmod(step, 1) != 0) {
    fail(index.lead->span, fmt::format("a lag or lead of {} is not a whole number", number_text(std::abs(step))),
         "round it with round, floor or ceil");
  }
  const Axis& members = index.set->members();
  const int start = members.position(base);
  if (start < 0) return no_label;
  const double size = members.size();
  const double position = index.is_circular ? std::fmod(start + std::fmod(step, size) + size, size) : start + step;
  return position >= 0 && position < size ? members.labels()[static_cast<std::size_t>(position)] : no_label;
}

/// False if the guard does not hold just now, or would leave `limit` labels or more.
bool Evaluator::find_records(const Guard& guard, std::size_t limit, std::vector<Label>& found) {
  const auto holds_nan = [](const Table* table) { return table->may_hold_nan(); };
  const auto is_safe = [](const Table* table) { return table->is_safe_divisor(); };
  if (std::any_of(guard.free_of_nan.begin(), guard.free_of_nan.end(), holds_nan)) return false;
  if (!std::all_of(guard.divisors.begin(), guard.divisors.end(), is_safe)) return false;

  found.clear();
  for (const Probe& probe : guard.probes) {
    if (probe.table->fallback() != 0) return false;
    Tuple tuple;
    for (std::size_t place = 0; place < probe.indices.size(); ++place) {
      if ((probe.projection.bound >> place & 1U) != 0) tuple[place] = label(probe.indices[place]);
    }
    const auto labels = probe.table->project(probe.projection, tuple, limit);
    if (!labels || found.size() + labels->size() >= limit) return false;
    merged_.clear();
    std::set_union(found.begin(), found.end(), labels->begin(), labels->end(), std::back_inserter(merged_));
    found.swap(merged_);
  }
  return true;
}

std::span<const Label> Evaluator::candidates(const Level& level) {
  const Axis& members = level.set->members();
  std::span<const Label> fewest = members.labels();
  for (const Guard& guard : level.guards) {
    if (!find_records(guard, fewest.size(), found_)) continue;
    std::erase_if(found_, [&](Label found) { return members.position(found) < 0; });
    if (candidates_.size() <= slots_.size()) candidates_.resize(slots_.size() + 1);
    candidates_[level.slot].swap(found_);
    fewest = candidates_[level.slot];
  }
  return fewest;
}

void Evaluator::fail(Span span, const std::string& cause, const std::string& remedy) const {
  std::string where;
  for (const Slot& slot : slots_) {
    where += fmt::format("{} {}={}", where.empty() ? " at" : ",", slot.level->name, symbols_.text(slot.label));
  }
  throw Fault(span, cause + where, remedy);
}

}  // namespace bmc::compiler

#include "compiler/evaluate/guards.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <utility>

#include "compiler/evaluate/arithmetic.hpp"

namespace bmc::compiler {
namespace {

using Guards = std::vector<Guard>;

/// Longer chains and lists are not worth the search.
constexpr std::size_t max_guards = 16;

template <class T>
void append(std::vector<T>& list, const std::vector<T>& more) {
  list.insert(list.end(), more.begin(), more.end());
}

void merge(Guard& guard, const Guard& other) {
  append(guard.probes, other.probes);
  append(guard.free_of_nan, other.free_of_nan);
  append(guard.divisors, other.divisors);
}

bool is_plain(const Index& index) { return !index.lead && index.source != Index::Source::singleton; }

bool is_safe_divisor(const Expression& divisor, Guard& provisos) {
  if (divisor.operation == Operation::number) return std::isfinite(divisor.number) && without_eps(divisor.number) != 0;
  if (divisor.operation != Operation::lookup || divisor.has_random) return false;
  provisos.divisors.push_back(divisor.table);
  return std::all_of(divisor.indices.begin(), divisor.indices.end(), is_plain);
}

bool has_whole_leads(const Expression& expression) {
  return std::all_of(expression.indices.begin(), expression.indices.end(), [](const Index& index) {
    return !index.lead || (index.lead->operation == Operation::number && std::fmod(index.lead->number, 1) == 0);
  });
}

bool is_harmless(const Expression& expression, Guard& provisos);

bool is_harmless_operand(const Expression& parent, std::size_t k, Guard& provisos) {
  const bool divides =
      parent.operation == Operation::product && k > 0 && parent.operators[k - 1] == ast::Operator::divide;
  return divides ? is_safe_divisor(parent.operands[k], provisos) : is_harmless(parent.operands[k], provisos);
}

/// True if, under the provisos that it adds, the expression neither fails nor gives NA.
bool is_harmless(const Expression& expression, Guard& provisos) {
  if (std::isnan(expression.number) || expression.operation == Operation::label_value) return false;
  if (expression.function != nullptr && !expression.function->is_total) return false;
  if (!has_whole_leads(expression)) return false;
  if (expression.table != nullptr) provisos.free_of_nan.push_back(expression.table);
  if (expression.domain) {
    for (const Expression& condition : expression.domain->conditions) {
      if (!is_harmless(condition, provisos)) return false;
    }
  }
  for (std::size_t k = 0; k < expression.operands.size(); ++k) {
    if (!is_harmless_operand(expression, k, provisos)) return false;
  }
  return true;
}

void add_with_provisos(Guards& guards, Guards more, const Guard& provisos) {
  for (Guard& guard : more) {
    if (guards.size() == max_guards) return;
    merge(guard, provisos);
    guards.push_back(std::move(guard));
  }
}

/// Each guard names tables of which one has a record wherever the expression is not zero.
Guards guards_of(const Expression& expression);

/// Conditions are tested in order, and the body only if all hold.
Guards guards_under(std::span<const Expression> conditions, Guards of_body) {
  Guards guards;
  Guard provisos;
  for (const Expression& condition : conditions) {
    add_with_provisos(guards, guards_of(condition), provisos);
    if (!is_harmless(condition, provisos)) return guards;
  }
  add_with_provisos(guards, std::move(of_body), provisos);
  return guards;
}

Guards guards_of_either(const Guards& left, const Guards& right) {
  Guards guards;
  for (const Guard& guard : left) add_with_provisos(guards, right, guard);
  return guards;
}

Guards guards_of_any(const std::vector<Expression>& terms) {
  if (terms.size() > max_guards) return {};
  Guards guards(1);
  for (const Expression& term : terms) guards = guards_of_either(guards, guards_of(term));
  return guards;
}

Guards guards_of_product(const Expression& product) {
  const std::size_t count = product.operands.size();
  Guards guards;
  for (std::size_t k = 0; k < std::min(count, max_guards); ++k) {
    if (k > 0 && product.operators[k - 1] == ast::Operator::divide) continue;
    Guard provisos;
    bool harmless = true;
    for (std::size_t other = 0; other < count && harmless; ++other) {
      harmless = other == k || is_harmless_operand(product, other, provisos);
    }
    if (harmless) add_with_provisos(guards, guards_of(product.operands[k]), provisos);
  }
  return guards;
}

Guards guards_of_relation(const Expression& relation) {
  const auto all_are = [&](ast::Operator op) {
    return std::all_of(relation.operators.begin(), relation.operators.end(), [&](auto other) { return other == op; });
  };
  if (all_are(ast::Operator::logical_and)) return guards_under(relation.operands, {});
  if (all_are(ast::Operator::logical_or)) return guards_of_any(relation.operands);
  if (relation.operands.size() != 2) return {};
  const ast::Operator op = relation.operators[0];
  const Expression& left = relation.operands[0];
  const Expression& right = relation.operands[1];
  if (right.operation == Operation::number && relate(op, 0, right.number) == 0) return guards_of(left);
  if (left.operation == Operation::number && relate(op, left.number, 0) == 0) return guards_of(right);
  return {};
}

Guards guards_of(const Expression& expression) {
  const std::vector<Expression>& operands = expression.operands;
  switch (expression.operation) {
    case Operation::number:
      return Guards(expression.number == 0 ? 1 : 0);
    case Operation::lookup:
      if (!has_whole_leads(expression) || expression.has_random) return {};
      return {Guard{.probes = {Probe{.table = expression.table, .indices = expression.indices}}}};
    case Operation::negation:
      return guards_of(operands[0]);
    case Operation::conditional:
      return guards_under(std::span(operands).subspan(1), guards_of(operands[0]));
    case Operation::sum:
      return guards_of_any(operands);
    case Operation::product:
      return guards_of_product(expression);
    case Operation::relation:
      return guards_of_relation(expression);
    case Operation::reduction:
      if (expression.reduction != ast::ReductionKind::sum && expression.reduction != ast::ReductionKind::sor) return {};
      return guards_under(expression.domain->conditions, guards_of(operands[0]));
    default:
      return {};
  }
}

bool draws(const Expression& expression) {
  return (expression.function != nullptr && expression.function->draw != nullptr) ||
         std::ranges::any_of(expression.operands, draws) ||
         (expression.domain && std::ranges::any_of(expression.domain->conditions, draws));
}

/// Points a probe at the place of `slot`; false if it has none.
bool aim(Probe& probe, int slot) {
  std::optional<std::size_t> own_place;
  for (std::size_t place = 0; place < probe.indices.size(); ++place) {
    const Index& index = probe.indices[place];
    if (index.source != Index::Source::slot || index.value < slot) {
      probe.projection.bound |= 1U << place;
    } else if (index.value == slot && !index.lead) {
      own_place = place;
    }
  }
  probe.projection.place = own_place.value_or(0);
  return own_place.has_value();
}

void plan(Domain& domain, Guards of_body) {
  const Guards guards = guards_under(domain.conditions, std::move(of_body));
  for (Level& level : domain.levels) {
    for (Guard guard : guards) {
      if (std::all_of(guard.probes.begin(), guard.probes.end(), [&](Probe& probe) { return aim(probe, level.slot); })) {
        level.guards.push_back(std::move(guard));
      }
    }
  }
}

}  // namespace

void plan_conditions(Domain& domain) { plan(domain, {}); }

void plan_sum(Domain& domain, const Expression& body) { plan(domain, guards_of(body)); }

void plan_assignment(Domain& domain, const Expression& target, const Expression& value) {
  // GAMS visits only the records that it removes, and models count on it: elsewhere the conditions may divide by zero.
  const bool only_removes = value.operation == Operation::number && value.number == 0 && !domain.conditions.empty();
  if (only_removes && std::ranges::all_of(target.indices, is_plain) && std::ranges::none_of(domain.conditions, draws))
    domain.conditions.insert(domain.conditions.begin(), target);
  plan(domain, guards_of_either(guards_of(target), guards_of(value)));
}

}  // namespace bmc::compiler

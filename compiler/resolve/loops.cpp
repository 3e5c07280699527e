#include "compiler/resolve/loops.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "compiler/evaluate/guards.hpp"
#include "compiler/fault.hpp"

namespace bmc::compiler {
namespace {

/// Each with the first statement that changes it.
using Changes = std::map<const Symbol*, Span>;

void find_changes(const Script& script, Changes& changes) {
  for (const auto& [action, span] : script) {
    if (const auto* assignment = std::get_if<Assignment>(&action)) changes.emplace(assignment->symbol, span);
    if (const auto* clear = std::get_if<Clear>(&action)) changes.emplace(clear->symbol, span);
    if (const auto* aggregate = std::get_if<Aggregate>(&action)) changes.emplace(aggregate->target, span);
    if (const auto* loop = std::get_if<Loop>(&action)) find_changes(loop->body, changes);
    if (const auto* loop = std::get_if<While>(&action)) find_changes(loop->body, changes);
    if (const auto* loop = std::get_if<For>(&action)) {
      changes.emplace(loop->counter, span);
      find_changes(loop->body, changes);
    }
    if (const auto* access = std::get_if<AccessFile>(&action)) {
      for (const Symbol* symbol : access->changed) changes.emplace(symbol, span);
    }
    if (const auto* solve = std::get_if<Solve>(&action)) {
      if (const auto& plan = solve->scenarios) {
        for (const ScenarioPlan::Link& output : plan->outputs) changes.emplace(output.data, span);
        changes.emplace(plan->report, span);
      }
      for (const auto& callback : solve->callbacks) {
        if (callback) find_changes(callback->body, changes);
      }
    }
    if (const auto* choice = std::get_if<If>(&action)) {
      for (const Script& branch : choice->branches) find_changes(branch, changes);
    }
  }
}

/// Only sets and parameters count as steady: solves and `put` change the attributes of the rest.
bool is_steady(const Expression& expression, const Changes& changes) {
  if (expression.operation == Operation::query) return false;
  const Symbol* symbol = expression.symbol;
  if (symbol != nullptr && (changes.contains(symbol) || (symbol->kind != Kind::set && symbol->kind != Kind::parameter)))
    return false;
  const auto are_steady = [&](const std::vector<Expression>& parts) {
    return std::all_of(parts.begin(), parts.end(), [&](const Expression& part) { return is_steady(part, changes); });
  };
  const auto is_plain = [](const Index& index) { return !index.lead && index.singleton == nullptr; };
  if (const auto& domain = expression.domain) {
    const auto is_changed = [&](const Level& level) { return changes.contains(level.set); };
    if (std::any_of(domain->levels.begin(), domain->levels.end(), is_changed) || !are_steady(domain->conditions))
      return false;
  }
  return std::all_of(expression.indices.begin(), expression.indices.end(), is_plain) && are_steady(expression.operands);
}

}  // namespace

void plan_loop(Loop& loop, const std::vector<const Symbol*>& walked) {
  Changes changes;
  find_changes(loop.body, changes);
  for (const Symbol* set : walked) {
    if (!changes.contains(set)) continue;
    throw Fault(changes[set], fmt::format("the set '{}' is changed inside a loop over it", set->name),
                "loop over a copy of it, or over its domain with a $ condition");
  }
  std::vector<Expression>& conditions = loop.domain.conditions;
  const auto unsteady = std::find_if(conditions.begin(), conditions.end(),
                                     [&](const Expression& condition) { return !is_steady(condition, changes); });
  Domain steady{std::move(loop.domain.levels), {conditions.begin(), unsteady}};
  plan_conditions(steady);
  loop.domain.levels = std::move(steady.levels);
}

}  // namespace bmc::compiler

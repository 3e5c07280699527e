#include "compiler/execute/assign.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "compiler/evaluate/arithmetic.hpp"
#include "compiler/expand/forecast.hpp"

namespace bmc::compiler {
namespace {

void check_singleton(const Symbol& symbol, Span span) {
  if (!symbol.is_singleton || symbol.table().size() <= 1) return;
  throw Fault(span, fmt::format("the singleton set '{}' is given {} elements", symbol.name, symbol.table().size()),
              "narrow the condition to one element, or declare a plain set");
}

/// Whether a value that the table holds already may be dropped. With a lag, two tuples may name the same record.
bool may_drop_unchanged(const Assignment& assignment) {
  return assignment.tables.size() == 1 && !assignment.symbol->is_singleton &&
         std::none_of(assignment.indices.begin(), assignment.indices.end(),
                      [](const Index& i) { return i.lead != nullptr; });
}

/// What the assignment stores at the evaluator's current tuple.
inline std::optional<std::pair<Key, double>> update(const Assignment& assignment, bool drops_unchanged,
                                                    Evaluator& evaluator) {
  Tuple tuple;
  if (!evaluator.fill(tuple, assignment.indices)) return std::nullopt;
  double value = evaluator.value(assignment.value);
  if (assignment.is_sparse && value == 0) return std::nullopt;
  if (assignment.symbol->kind == Kind::set) value = value != 0;
  KeySpace& space = *assignment.symbol->space;
  const Key known = space.find(tuple);
  if (drops_unchanged && assignment.tables[0]->get(known) == value) return std::nullopt;
  return std::pair(known == no_key ? space.intern(tuple) : known, value);
}

}  // namespace

void Assigner::assign(const Assignment& assignment, Span span) {
  gather(assignment, span);
  for (Table* table : assignment.tables) {
    if (assignment.symbol->is_singleton && (!assignment.is_sparse || !updates_.empty())) table->clear();
    for (const auto& [key, value] : updates_) table->set(key, value);
  }
  // A loop can fill a table by small steps, and the table's next growth takes as much again as it has.
  unchecked_ += updates_.size();
  if (unchecked_ >= MemoryBudget::stride) {
    unchecked_ = 0;
    const auto size = static_cast<double>(assignment.tables[0]->size());
    const bool may_grow = size < static_cast<double>(assignment.symbol->space->capacity()) / 8;
    if (may_grow && updates_.size() < assignment.tables[0]->size()) MemoryBudget(host_, records).require(size, span);
  }
  constexpr std::size_t kept_capacity = 4096;
  if (updates_.capacity() > kept_capacity) updates_ = decltype(updates_)();
  check_singleton(*assignment.symbol, span);
}

void Assigner::gather(const Assignment& assignment, Span span) {
  MemoryBudget budget(host_, records);
  const bool drops_unchanged = may_drop_unchanged(assignment);
  updates_.clear();
  evaluator_.for_each(assignment.domain, [&] {
    const auto next = update(assignment, drops_unchanged, evaluator_);
    if (!next) return;
    updates_.push_back(*next);
    if (updates_.size() % MemoryBudget::stride != 0) return;
    if (updates_.size() == MemoryBudget::stride) forecast(assignment, budget, span);
    budget.require(static_cast<double>(updates_.size()), span);
  });
}

void Assigner::forecast(const Assignment& assignment, MemoryBudget& budget, Span span) const {
  Random random;
  Evaluator scout = evaluator_.scout(assignment.domain, random);
  const auto sample = [&] {
    bool stores = false;
    scout.for_any(assignment.domain,
                  [&] { stores = update(assignment, may_drop_unchanged(assignment), scout).has_value(); });
    return stores ? dense_size(assignment.domain) : 0;
  };
  budget.require_forecast(0, sample, span);
}

void aggregate(const Aggregate& aggregate, Span span) {
  const Table& source = aggregate.source->table();
  std::vector<std::pair<Key, double>> terms;
  for (const Key key : source.keys()) {
    const Tuple whole = source.space().decode(key);
    Tuple part{};
    for (std::size_t place = 0; place < aggregate.places.size(); ++place) part[place] = whole[aggregate.places[place]];
    terms.emplace_back(aggregate.target->space->intern(part), source.get(key));
  }
  Table& target = aggregate.target->table();
  target.clear();
  for (const auto& [key, value] : terms)
    target.set(key, aggregate.target->kind == Kind::set ? 1 : add(target.get(key), value));
  check_singleton(*aggregate.target, span);
}

}  // namespace bmc::compiler

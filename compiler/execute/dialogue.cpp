#include "compiler/execute/dialogue.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "compiler/evaluate/arithmetic.hpp"
#include "compiler/execute/store.hpp"
#include "compiler/expand/rows.hpp"
#include "compiler/fault.hpp"

namespace bmc::compiler {

void Dialogue::describe(const LooseRows& claims, SolveRequest& request) {
  OwnCuts& own = request.own;
  maker_.append(claims, own.claims);
  own.core = given(Attribute::core);
  for (const Block& block : layout_.rows) {
    for (int k = 0; block.symbol->is_lazy && k < std::ssize(block.keys); ++k) own.lazy_rows.push_back(block.first + k);
  }
  const auto note_use = [&](const Symbol* variable) {
    own.uses_recourse = own.uses_recourse || variable->is_recourse;
    own.splits_recourse = own.splits_recourse || (variable->is_recourse && variable->dimension() > 0);
  };
  for (const Block& block : claims.layout.columns) note_use(block.symbol);
  for (std::size_t occasion = 0; occasion < own.callbacks.size(); ++occasion) {
    const Callback* callback = solve_.callbacks[occasion].get();
    if (callback == nullptr) continue;
    std::ranges::for_each(callback->variables, note_use);
    own.callbacks[occasion] = [this, callback](const CallbackPoint& point) { return call(*callback, point); };
  }
  keep_columns_of_cuts(request);
}

void Dialogue::keep_columns_of_cuts(SolveRequest& request) const {
  const auto keep = [&](int column) {
    request.tags.columns.resize(request.problem.column_count());
    Placement& placement = request.tags.columns[column];
    placement.is_in_cuts = true;
    if (request.problem.cost[column] != 0 && placement.kind == Placement::Kind::untagged)
      placement.kind = Placement::Kind::master;
  };
  for (const UserRow& claim : request.own.claims) {
    for (const Term& term : claim.terms) keep(term.index);
  }
  for (const Block& block : layout_.columns) {
    const auto mentions_it = [&](const auto& callback) {
      return callback && std::ranges::count(callback->variables, block.symbol) > 0;
    };
    if (std::ranges::none_of(solve_.callbacks, mentions_it)) continue;
    for (int k = 0; k < std::ssize(block.keys); ++k) keep(block.first + k);
  }
}

std::vector<Term> Dialogue::given(Attribute attribute) {
  std::vector<Term> values;
  for (const Block& block : layout_.columns) {
    const Table& table = block.symbol->table(attribute);
    if (table.size() == 0) continue;
    for (const Key key : table.keys()) {
      const Term term{maker_.column_of(*block.symbol, key), without_eps(table.get(key))};
      if (term.index < 0) continue;
      if (!std::isfinite(term.value)) {
        throw Fault(solve_.use.span,
                    fmt::format("the .{} of {} is {}", attribute_suffixes[static_cast<int>(attribute)],
                                to_string(layout_.column(term.index)), number_text(term.value)),
                    "give it a finite value, or leave it out with a $ condition");
      }
      values.push_back(term);
    }
  }
  return values;
}

CallbackReply Dialogue::call(const Callback& callback, const CallbackPoint& point) {
  if (point.solution.row_levels.empty()) {
    store(layout_.columns, Attribute::level, point.solution.column_levels, true);
  } else {
    store(layout_, point.solution, true);
  }
  store(layout_, point.recourse, symbols_);
  constexpr double solved = 1;
  constexpr double infeasible = 4;
  store(*solve_.use.model, "modelstat", point.is_infeasible ? infeasible : solved);
  for (const Block& block : layout_.columns) {
    if (Table& actual = block.symbol->table(Attribute::actual); actual.size() > 0) actual.clear();
  }
  const bool goes_on = runner_(callback.body, *this, point.seconds_left);
  return {std::exchange(cuts_, {}), given(Attribute::actual), !goes_on};
}

void Dialogue::add_cuts(const Equation& equation, std::optional<std::span<const Tuple>> wanted) {
  LooseRows loose{.spans = {equation.span}};
  loose.layout.labels = layout_.labels;
  expand_some_rows(equation, wanted, symbols_, evaluator_, MemoryBudget(host_, coefficients), loose.problem,
                   loose.layout);
  maker_.append(loose, cuts_);
}

}  // namespace bmc::compiler

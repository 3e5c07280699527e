#include "compiler/expand/user_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "compiler/fault.hpp"

namespace bmc::compiler {
namespace {

/// Returns the new number of each column, or -1.
std::vector<int> drop_recourse_columns(Layout& layout) {
  std::vector<int> numbers;
  int next = 0;
  for (Block& block : layout.columns) {
    block.first = next;
    for (std::size_t k = 0; k < block.keys.size(); ++k) numbers.push_back(block.symbol->is_recourse ? -1 : next++);
  }
  std::erase_if(layout.columns, [](const Block& block) { return block.symbol->is_recourse; });
  return numbers;
}

void check_objective_row(const ModelUse& use, const LooseRows& claims, const Problem& rest) {
  const auto objective = std::ranges::find(claims.layout.columns, use.objective, &Block::symbol);
  const auto first_row_with_it = [&](const Problem& problem) {
    int row = 0;
    while (row < problem.row_count() && std::ranges::count(problem.rows[row], objective->first, &Term::index) == 0)
      ++row;
    return row;
  };
  if (objective == claims.layout.columns.end() || first_row_with_it(rest) < rest.row_count()) return;
  const int row = first_row_with_it(claims.problem);
  throw Fault(claims.spans[block_of(claims.layout.rows, row)],
              fmt::format("the row {} defines the objective, and mentions a recourse variable",
                          to_string(claims.layout.row(row))),
              "write the objective with the subproblems' own variables; the master adds their estimates by itself");
}

}  // namespace

LooseRows take_claims(const ModelUse& use, Problem& problem, Layout& layout) {
  LooseRows claims;
  if (std::ranges::none_of(layout.columns, [](const Block& block) { return block.symbol->is_recourse; })) return claims;
  claims.layout.labels = layout.labels;
  claims.layout.columns = layout.columns;
  const std::vector<int> numbers = drop_recourse_columns(layout);

  Problem rest{.sense = problem.sense, .names = problem.names};
  for (std::size_t k = 0; k < layout.rows.size(); ++k) {
    Block& kept = layout.rows[k];
    Block& taken =
        claims.layout.rows.emplace_back(Block{kept.symbol, kept.name, kept.space, claims.problem.row_count(), {}});
    claims.spans.push_back(use.equations[k]->span);
    int row = std::exchange(kept.first, rest.row_count());
    for (const Key key : std::exchange(kept.keys, {})) {
      const bool is_claim =
          std::ranges::any_of(problem.rows[row], [&](const Term& term) { return numbers[term.index] < 0; });
      (is_claim ? claims.problem : rest).add_row(problem.rows[row], problem.row_lower[row], problem.row_upper[row]);
      (is_claim ? taken : kept).keys.push_back(key);
      ++row;
    }
  }
  check_objective_row(use, claims, rest);
  rest.rows.renumber_columns(numbers);
  problem = std::move(rest);
  return claims;
}

int UserRowMaker::column_of(const Symbol& variable, Key key) {
  const auto [entry, is_new] = columns_.try_emplace(&variable);
  if (is_new) {
    entry->second.reset(variable.space, -1);
    const auto block = std::ranges::find(model_.columns, &variable, &Block::symbol);
    for (int k = 0; block != model_.columns.end() && k < std::ssize(block->keys); ++k)
      entry->second.set(block->keys[k], block->first + k);
  }
  return static_cast<int>(entry->second.get(key));
}

void UserRowMaker::append(const LooseRows& loose, std::vector<UserRow>& rows) {
  for (int i = 0; i < loose.problem.row_count(); ++i) {
    UserRow row{.name = loose.layout.row(i),
                .span = loose.spans[block_of(loose.layout.rows, i)],
                .lower = loose.problem.row_lower[i],
                .upper = loose.problem.row_upper[i]};
    for (const Term& term : loose.problem.rows[i]) add_term(loose, term, row);
    rows.push_back(std::move(row));
  }
}

void UserRowMaker::add_term(const LooseRows& loose, Term term, UserRow& row) {
  const Block& block = loose.layout.columns[block_of(loose.layout.columns, term.index)];
  const Key key = block.keys[term.index - block.first];
  const auto refuse = [&](std::string_view why, const char* remedy) {
    return Fault(
        row.span,
        fmt::format("the cut {} mentions {}, {}", to_string(row.name), to_string(loose.layout.column(term.index)), why),
        remedy);
  };
  if (!block.symbol->is_recourse) {
    const int column = column_of(*block.symbol, key);
    if (column < 0)
      throw refuse(fmt::format("which is in no row of the model '{}'", use_.model->name),
                   "leave it out with a $ condition, or give it a row or a cost in the model");
    row.terms.push_back({column, term.value});
  } else if (block.space->dimension() == 0) {
    row.recourse.push_back({all_subproblems, term.value});
  } else {
    const Tuple tuple = block.space->decode(key);
    const auto subproblem = model_.subproblems.find({tuple.begin(), tuple.begin() + block.space->dimension()});
    if (subproblem == model_.subproblems.end())
      throw refuse(
          "but no subproblem has those labels",
          "declare the subproblems with the same index, as in sub x(s,i) by s; or give the recourse variable none");
    row.recourse.push_back({subproblem->second, term.value});
  }
}

}  // namespace bmc::compiler

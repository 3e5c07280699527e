#include "runtime/decomposition/subproblem/integer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "runtime/engines/presolve/presolve.hpp"
#include "runtime/numerics/feasibility.hpp"
#include "runtime/numerics/points.hpp"
#include "runtime/numerics/trouble.hpp"

namespace bmc {
namespace {

/// Adds `factor * (1 - dist(y))` to the cut.
void add_nearness(Cut& cut, double factor, const Block& block, const Query& query) {
  std::vector<bool> is_linking(query.master->column_count());
  for (int row = 0; row < block.row_count(); ++row) {
    for (const Term& term : (*block.technology)[row]) is_linking[term.index] = true;
  }
  SlopeSum slope(query.master->column_count());
  slope.add(cut.slope, 1);
  SafeSum constant;
  constant.add(cut.constant);
  constant.add(factor);
  for (int column = 0; column < query.master->column_count(); ++column) {
    if (!is_linking[column] || query.master->is_fixed(column)) continue;
    const Term term{column, query.levels[column] == 1 ? 1.0 : -1.0};
    slope.add(std::span(&term, 1), factor);
    constant.add(-factor * query.levels[column]);
  }
  slope.take(cut.slope, query, constant);
  cut.constant = constant.least_cost();
}

/// What the rounding of the terms can add to a bound on the cost, if that is enough to tell. A row's terms count at
/// the price of the dearest column that could mend it.
double doubt_of_cost(const Problem& problem, std::span<const double> levels) {
  double size = objective_size(problem, levels);
  for (int row = 0; row < problem.row_count(); ++row) {
    double price = 0;
    for (const auto& [column, value] : problem.rows[row]) {
      if (levels[column] != 0 && problem.kind[column] == ColumnKind::continuous)
        price = std::max(price, std::abs(problem.cost[column] / value));
    }
    size += price * sum_of(problem.rows[row], levels).size;
  }
  const double doubt = tolerance.data.rounding * size;
  return SafeSum::is_telling(doubt) ? doubt : 0;
}

/// With the master's columns fixed, presolve often finds much of a block switched off. It is believed only when it
/// leads to a solution of the block as it was.
MipResult solve_reduced(const Problem& problem, const MipSolver& solver, const Stop& stop) {
  if (const std::optional<Presolved> reduced = presolve(problem, stop)) {
    MipResult result = solver(reduced->problem, stop);
    if (result.status == Status::optimal) {
      result.levels = reduced->restore(result.levels);
      if (!find_violation(problem, result.levels)) return result;
    }
  }
  return solver(problem, stop);
}

}  // namespace

std::optional<UnfitLink> unfit_link(const Decomposition& parts) {
  for (const Block& block : parts.blocks) {
    if (!block.has_integers()) continue;
    for (int row = 0; row < block.row_count(); ++row) {
      for (const auto& [column, value] : (*block.technology)[row]) {
        if (!parts.master.is_binary(column) && !parts.master.is_fixed(column)) return UnfitLink{&block, row, column};
      }
    }
  }
  return std::nullopt;
}

void check_integer_blocks(const Decomposition& parts, const Settings& settings) {
  const auto integer_of = [&](const Block& block) {
    const auto integer = std::ranges::find(block.recourse->kind, ColumnKind::integer) - block.recourse->kind.begin();
    return to_string(parts.names->column(block.columns[integer]));
  };
  if (settings.feasibility_only && parts.has_integer_blocks()) {
    throw ModelError(
        fmt::format("{} is integer, and `feasibility-only` would make its subproblem depend on a continuous variable",
                    integer_of(*std::ranges::find_if(parts.blocks, &Block::has_integers))),
        "switch `feasibility-only` off");
  }
  if (const std::optional<UnfitLink> link = unfit_link(parts)) {
    throw ModelError(fmt::format("an integer subproblem needs a binary master: {} is integer, and row {} ties it "
                                 "to {}, which is not binary",
                                 integer_of(*link->block), parts.row_name(*link->block, link->row),
                                 parts.master.column_name(link->column)),
                     "move the integer variables to the master, or solve with `--mode direct`");
  }
}

void solve_integer_block(const Block& block, const Query& query, const MipSolver& solver, BlockAnswer& answer,
                         const Stop& stop) {
  const Problem problem = block_at(block, query.levels);
  const bool is_tight = !exceeds(answer.value, answer.cut.at(query.levels));
  std::vector<double> whole = rounded(problem, answer.levels);
  if (is_tight && std::ranges::equal(whole, answer.levels, are_same) &&
      !violated_row(problem, whole, tolerance.solved)) {
    answer.levels = std::move(whole);
    return;
  }

  MipResult result = solve_reduced(problem, solver, stop);
  if (result.status == Status::time_limit || result.status == Status::interrupted) throw Stopped(result.status);
  answer.multipliers.clear();
  if (result.status == Status::infeasible) {
    answer.verdict = BlockAnswer::Verdict::infeasible;
    answer.value = 1;
    answer.cut = {.kind = Cut::Kind::feasibility};
    add_nearness(answer.cut, 1, block, query);
    return;
  }
  if (result.status != Status::optimal) throw NumericalTrouble("its integer program could not be solved");
  answer.value = block.weight * result.objective;
  answer.levels = std::move(result.levels);
  const double lift =
      (block.weight * (result.bound - doubt_of_cost(problem, answer.levels))) - answer.cut.at(query.levels);
  if (lift > 0) add_nearness(answer.cut, lift, block, query);
}

}  // namespace bmc

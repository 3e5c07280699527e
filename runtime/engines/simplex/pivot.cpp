// One iteration of the dual simplex method, with dual steepest-edge pricing (Forrest and Goldfarb, 1992).
#include <algorithm>
#include <cmath>
#include <utility>

#include "runtime/engines/simplex/scratch.hpp"
#include "runtime/numerics/tolerances.hpp"

namespace bmc {

DualSimplex::Step DualSimplex::pivot() {
  Scratch& work = scratch();
  const int slot = leaving_slot_ = shortlist_.choose(values_);
  if (slot < 0) return Step::optimal;
  BasicValue& value = values_[slot];
  const bool is_above = value.level > value.upper;
  const double bound = is_above ? value.upper : value.lower;
  const double infeasibility = std::abs(value.level - bound);

  compute_pivot_row(slot);
  list_breakpoints(is_above ? 1 : -1, infeasibility);
  const std::optional<Entering> choice = ratio_test(work.breakpoints, infeasibility, working.simplex / 2);
  if (!choice) return Step::infeasible;
  const Breakpoint& chosen = work.breakpoints[choice->position];
  const int entering = chosen.variable;
  const double pivot = solve_column(entering, slot);
  if (std::abs(std::abs(pivot) - chosen.pivot) > working.pivot_agreement * chosen.pivot) return Step::unstable;
  if (is_probing_) record_pivot(slot, entering, choice->flips);

  // A reduced cost just past zero is shifted back, so that the step is not negative.
  if (chosen.ratio <= 0) cost_[entering] -= std::exchange(price_[entering], 0);
  const double dual_step = price_[entering] / pivot;
  if (dual_step != 0) {
    for (const auto& [variable, entry] : work.pivot_row.terms()) price_[variable] -= dual_step * entry;
  }
  gain_ += std::abs(dual_step) * infeasibility;
  for (std::size_t k = 0; k < choice->flips; ++k) {
    const Breakpoint& passed = work.breakpoints[k];
    gain_ -= (std::abs(dual_step) - passed.ratio) * passed.pivot * passed.range;
  }
  flip_bounds(choice->flips);
  const double primal_step = (value.level - bound) / pivot;
  move_basics(slot, pivot, primal_step);

  const int leaving = std::exchange(basic_[slot], entering);
  place_[leaving] = lower_[leaving] == upper_[leaving] ? Place::fixed : is_above ? Place::at_upper : Place::at_lower;
  level_[leaving] = bound;
  price_[leaving] = -dual_step;
  place_[entering] = Place::basic;
  price_[entering] = 0;
  value = {std::exchange(level_[entering], 0) + primal_step, lower_[entering], upper_[entering], value.weight};
  factor_->update(slot, pivot);
  ++pivots_;
  return Step::pivoted;
}

void DualSimplex::compute_pivot_row(int slot) {
  Scratch& work = scratch();
  factor_->solve_leaving(slot, work.rho);
  const std::span<const Term> rho = work.rho.terms();

  double* const sums = work.sums.data();
  std::size_t entries = 0;
  for (const auto& [i, multiplier] : rho) {
    const std::span<const Term> terms = priced_rows_[i];
    const double factor = multiplier;
    for (const auto& [j, value] : terms) sums[j] += factor * value;
    entries += terms.size();
  }
  uncounted_work_ += 300 + (70 * rho.size()) + (2 * entries) + (5 * std::min(entries, priced_.size()));
  const Place* const place = place_.data();
  work.pivot_row.clear(priced_.size() + rho.size());
  const auto take = [&](int j) {
    const double value = std::exchange(sums[j], 0);
    work.pivot_row.add_if((static_cast<int>(value != 0) & static_cast<int>(place[j] != Place::basic)) != 0, j, value);
  };
  if (entries < priced_.size()) {
    for (const Term& multiplier : rho) {
      for (const Term& term : priced_rows_[multiplier.index]) take(term.index);
    }
  } else {
    for (const int j : priced_) take(j);
  }
  for (const auto& [i, value] : rho) work.pivot_row.add_if(place[n_ + i] != Place::basic, n_ + i, value);
}

/// Leaves out those beyond a breakpoint that cannot be passed.
void DualSimplex::list_breakpoints(double direction, double infeasibility) {
  Scratch& work = scratch();
  work.breakpoints.clear();
  double reach = infinity;
  for (const auto& [variable, value] : work.pivot_row.terms()) {
    const Place place = place_[variable];
    const double move = place == Place::free ? std::copysign(1.0, direction * value) : static_cast<double>(place);
    const double pivot = direction * value * move;
    const double room = price_[variable] * move;
    if ((static_cast<int>(pivot <= working.least_pivot) | static_cast<int>(room > reach * pivot)) != 0) continue;
    const double range = upper_[variable] - lower_[variable];
    if (pivot * range >= infeasibility) reach = std::min(reach, (std::max(room, 0.0) + (working.simplex / 2)) / pivot);
    work.breakpoints.push_back({variable, pivot, std::max(room, 0.0) / pivot, range});
  }
  std::erase_if(work.breakpoints, [&](const Breakpoint& point) { return point.ratio > reach; });
}

double DualSimplex::solve_column(int variable, int slot) {
  Nonzeros<double>& column = scratch().column;
  factor_->solve_entering(columns_, variable, column);
  const auto entry = std::ranges::find(column.terms(), slot, &Term::index);
  return entry == column.terms().end() ? 0 : entry->value;
}

void DualSimplex::flip_bounds(std::size_t count) {
  if (count == 0) return;
  Scratch& work = scratch();
  work.terms.clear();
  for (const Breakpoint& point : std::span(work.breakpoints).first(count)) {
    const int j = point.variable;
    const bool rises = place_[j] == Place::at_lower;
    place_[j] = rises ? Place::at_upper : Place::at_lower;
    level_[j] = rises ? upper_[j] : lower_[j];
    const double change = rises ? point.range : -point.range;
    const Term unit{j - n_, 1};
    for (const auto& [row, value] : j < n_ ? columns_[j] : std::span(&unit, 1))
      work.terms.push_back({row, change * value});
  }
  factor_->solve(work.terms, work.solved);
  if (is_probing_) record_values(work.solved.terms());
  for (const auto& [slot, change] : work.solved.terms()) values_[slot].level -= change;
  shortlist_.add(work.solved.terms(), values_.size());
}

/// Exact weights take a third solve, whose result can be far denser than all else in a pivot. Most pivots then make do
/// with Harris's Devex estimate.
bool DualSimplex::can_afford_exact_weights() const {
  constexpr int pivots_between_samples = 16;
  return entries_for_weights_ <= 200 + (3 * entries_for_the_rest_) || pivots_ % pivots_between_samples == 0;
}

/// Their levels and their weights, as the entering variable takes this step.
void DualSimplex::move_basics(int slot, double pivot, double step) {
  Scratch& work = scratch();
  double norm = 0;
  for (const Term& term : work.rho.terms()) norm += term.value * term.value;
  const double new_weight = norm / (pivot * pivot);
  const auto learn = [](double& mean, std::size_t count) { mean += (static_cast<double>(count) - mean) / 32; };
  learn(entries_for_the_rest_, work.rho.size() + work.column.size() + work.pivot_row.size());
  if (can_afford_exact_weights()) {
    factor_->solve(work.rho.terms(), work.solved);
    learn(entries_for_weights_, work.solved.size());
    double* const cross = work.sums.data();
    const double factor = -2 / pivot;
    for (const auto& [i, product] : work.solved.terms()) cross[i] = factor * product;
    for (const auto& [i, entry] : work.column.terms()) {
      BasicValue& value = values_[i];
      value.level -= step * entry;
      value.weight = std::max(working.least_weight, value.weight + (entry * ((entry * new_weight) + cross[i])));
    }
    for (const Term& term : work.solved.terms()) cross[term.index] = 0;
  } else {
    for (const auto& [i, entry] : work.column.terms()) {
      values_[i].level -= step * entry;
      values_[i].weight = std::max(values_[i].weight, entry * entry * new_weight);
    }
  }
  values_[slot].weight = std::max(working.least_weight, new_weight);
  shortlist_.add(work.column.terms(), values_.size());
}

}  // namespace bmc

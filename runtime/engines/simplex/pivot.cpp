// One iteration of the dual simplex method, with dual steepest-edge pricing (Forrest and Goldfarb, 1992).
#include <algorithm>
#include <cmath>
#include <utility>

#include "runtime/engines/simplex/scratch.hpp"
#include "runtime/numerics/tolerances.hpp"

namespace bmc {

DualSimplex::Step DualSimplex::pivot() {
  Scratch& work = scratch();
  State& s = state_;
  const int row = choose_leaving_row();
  if (row < 0) return Step::optimal;
  const bool is_above = s.basic_level[row] > s.basic_upper[row];
  const double bound = is_above ? s.basic_upper[row] : s.basic_lower[row];
  const double infeasibility = std::abs(s.basic_level[row] - bound);

  compute_pivot_row(row);
  list_breakpoints(is_above ? 1 : -1, infeasibility);
  const std::optional<Entering> choice = ratio_test(work.breakpoints, infeasibility, working.simplex / 2);
  if (!choice) return Step::infeasible;
  const Breakpoint& chosen = work.breakpoints[choice->position];
  const int entering = chosen.variable;

  work.column.assign(row_count(), 0);
  add_column_to(work.column, entering, 1);
  factor_.solve(work.column);
  const double pivot = work.column[row];
  if (std::abs(std::abs(pivot) - chosen.pivot) > working.pivot_agreement * chosen.pivot) return Step::unstable;
  work.column_nonzeros.list(work.column);

  // A reduced cost just past zero is shifted back, so that the step is not negative.
  if (chosen.ratio <= 0) s.cost[entering] -= std::exchange(s.price[entering], 0);
  const double dual_step = s.price[entering] / pivot;
  if (dual_step != 0) {
    for (const auto& [variable, value] : work.pivot_row.terms()) s.price[variable] -= dual_step * value;
  }
  gain_ += std::abs(dual_step) * infeasibility;
  for (std::size_t k = 0; k < choice->flips; ++k) {
    const Breakpoint& passed = work.breakpoints[k];
    gain_ -= (std::abs(dual_step) - passed.ratio) * passed.pivot * passed.range;
  }
  flip_bounds(choice->flips);
  update_weights(row, pivot);

  const double primal_step = (s.basic_level[row] - bound) / pivot;
  for (const auto& [i, value] : work.column_nonzeros.terms()) s.basic_level[i] -= primal_step * value;
  const int leaving = std::exchange(s.basic[row], entering);
  s.place[leaving] = lower_[leaving] == upper_[leaving] ? Place::fixed : is_above ? Place::at_upper : Place::at_lower;
  s.level[leaving] = bound;
  s.price[leaving] = -dual_step;
  s.place[entering] = Place::basic;
  s.price[entering] = 0;
  s.basic_level[row] = std::exchange(s.level[entering], 0) + primal_step;
  s.basic_lower[row] = lower_[entering];
  s.basic_upper[row] = upper_[entering];
  factor_.update(row, work.column_nonzeros.terms());
  ++pivots_;
  return Step::pivoted;
}

int DualSimplex::choose_leaving_row() const {
  const State& s = state_;
  int best = -1;
  double best_merit = 0;
  for (int row = 0, rows = row_count(); row < rows; ++row) {
    const double miss = std::max(s.basic_lower[row] - s.basic_level[row], s.basic_level[row] - s.basic_upper[row]);
    if (miss > working.simplex && miss * miss > best_merit * s.weight[row]) {
      best = row;
      best_merit = miss * miss / s.weight[row];
    }
  }
  return best;
}

void DualSimplex::compute_pivot_row(int row) {
  Scratch& work = scratch();
  work.rho.assign(row_count(), 0);
  work.rho[row] = 1;
  factor_.solve_transposed(work.rho);
  work.rho_nonzeros.list(work.rho);
  const std::span<const Term> rho = work.rho_nonzeros.terms();

  double* const sums = work.by_column.data();
  std::size_t entries = 0;
  for (const auto& [i, multiplier] : rho) {
    const std::span<const Term> terms = priced_rows_[i];
    const double factor = multiplier;
    for (const auto& [j, value] : terms) sums[j] += factor * value;
    entries += terms.size();
  }
  const Place* const place = state_.place.data();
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
    const Place place = state_.place[variable];
    const double move = place == Place::free ? std::copysign(1.0, direction * value) : static_cast<double>(place);
    const double pivot = direction * value * move;
    const double room = state_.price[variable] * move;
    if ((static_cast<int>(pivot <= working.least_pivot) | static_cast<int>(room > reach * pivot)) != 0) continue;
    const double range = upper_[variable] - lower_[variable];
    if (pivot * range >= infeasibility) reach = std::min(reach, (std::max(room, 0.0) + (working.simplex / 2)) / pivot);
    work.breakpoints.push_back({variable, pivot, std::max(room, 0.0) / pivot, range});
  }
  std::erase_if(work.breakpoints, [&](const Breakpoint& point) { return point.ratio > reach; });
}

void DualSimplex::flip_bounds(std::size_t count) {
  if (count == 0) return;
  Scratch& work = scratch();
  work.by_row.assign(row_count(), 0);
  for (const Breakpoint& point : std::span(work.breakpoints).first(count)) {
    const int j = point.variable;
    const bool rises = state_.place[j] == Place::at_lower;
    state_.place[j] = rises ? Place::at_upper : Place::at_lower;
    state_.level[j] = rises ? upper_[j] : lower_[j];
    add_column_to(work.by_row, j, rises ? point.range : -point.range);
  }
  factor_.solve(work.by_row);
  for (int i = 0, rows = row_count(); i < rows; ++i) state_.basic_level[i] -= work.by_row[i];
}

void DualSimplex::update_weights(int row, double pivot) {
  Scratch& work = scratch();
  double norm = 0;
  for (const Term& term : work.rho_nonzeros.terms()) norm += term.value * term.value;
  factor_.solve(work.rho);
  const double new_weight = norm / (pivot * pivot);
  const double cross = -2 / pivot;
  for (const auto& [i, value] : work.column_nonzeros.terms()) {
    state_.weight[i] =
        std::max(working.least_weight, state_.weight[i] + (value * ((value * new_weight) + (cross * work.rho[i]))));
  }
  state_.weight[row] = std::max(working.least_weight, new_weight);
}

void DualSimplex::add_column_to(std::span<double> vector, int variable, double factor) const {
  if (variable >= n_) {
    vector[variable - n_] += factor;
    return;
  }
  for (const auto& [row, value] : columns_[variable]) vector[row] += factor * value;
}

double DualSimplex::probe(int column, double lower, double upper, int pivots) {
  if (!is_factorized_ || state_.place[column] != Place::basic) return 0;
  State& saved = scratch().saved = state_;
  const int updates = factor_.updates();
  const double old_lower = std::exchange(lower_[column], lower);
  const double old_upper = std::exchange(upper_[column], upper);
  const auto row = std::ranges::find(state_.basic, column) - state_.basic.begin();
  state_.basic_lower[row] = lower;
  state_.basic_upper[row] = upper;

  gain_ = 0;
  Step step = Step::pivoted;
  while (step == Step::pivoted && pivots-- > 0) step = pivot();

  set_column_bounds(column, old_lower, old_upper);
  factor_.undo_updates(updates);
  std::swap(state_, saved);
  return step == Step::infeasible ? infinity : gain_;
}

}  // namespace bmc

// Strong branching: a few pivots that are then taken back, at a cost in proportion to what they changed.
#include <algorithm>
#include <ranges>
#include <utility>

#include "runtime/engines/simplex/scratch.hpp"

namespace bmc {

double DualSimplex::probe(int column, double lower, double upper, int pivots) {
  if (!is_factorized_ || factor_->row_count() != row_count() || place_[column] != Place::basic) return 0;
  factor_->remember();
  const double old_lower = std::exchange(lower_[column], lower);
  const double old_upper = std::exchange(upper_[column], upper);
  const auto slot = static_cast<int>(std::ranges::find(basic_, column) - basic_.begin());
  scratch().journal.values.emplace_back(slot, values_[slot]);
  values_[slot].lower = lower;
  values_[slot].upper = upper;
  shortlist_.clear(values_.size());
  shortlist_.add(slot);

  gain_ = 0;
  is_probing_ = true;
  Step step = Step::pivoted;
  while (step == Step::pivoted && pivots-- > 0) step = pivot();
  is_probing_ = false;

  set_column_bounds(column, old_lower, old_upper);
  factor_->go_back();
  take_back();
  return step == Step::infeasible ? infinity : gain_;
}

void DualSimplex::record_pivot(int slot, int entering, std::size_t flips) {
  Scratch& work = scratch();
  Scratch::Journal& journal = work.journal;
  const auto record = [&](int j) { journal.variables.push_back({j, place_[j], level_[j], cost_[j]}); };
  record(entering);
  record(basic_[slot]);
  for (const Breakpoint& point : std::span(work.breakpoints).first(flips)) record(point.variable);
  journal.basics.emplace_back(slot, basic_[slot]);
  journal.prices.make_room(work.pivot_row.size() + 1);
  journal.prices.add(basic_[slot], price_[basic_[slot]]);
  for (const Term& term : work.pivot_row.terms()) journal.prices.add(term.index, price_[term.index]);
  record_values(work.column.terms());
}

void DualSimplex::record_values(std::span<const Term> changes) {
  Scratch::Journal& journal = scratch().journal;
  if (!journal.all_values.empty()) return;
  if (4 * (journal.values.size() + changes.size()) > values_.size()) {
    journal.all_values = values_;
    return;
  }
  for (const Term& change : changes) journal.values.emplace_back(change.index, values_[change.index]);
}

void DualSimplex::take_back() {
  Scratch::Journal& journal = scratch().journal;
  for (const auto& [j, place, level, cost] : std::views::reverse(journal.variables)) {
    place_[j] = place;
    level_[j] = level;
    cost_[j] = cost;
  }
  for (const auto& [j, price] : std::views::reverse(journal.prices.terms())) price_[j] = price;
  for (const auto& [slot, variable] : std::views::reverse(journal.basics)) basic_[slot] = variable;
  if (!journal.all_values.empty()) values_ = journal.all_values;
  for (const auto& [slot, value] : std::views::reverse(journal.values)) values_[slot] = value;
  journal.variables.clear();
  journal.prices.clear(0);
  journal.basics.clear();
  journal.values.clear();
  journal.all_values.clear();
}

}  // namespace bmc

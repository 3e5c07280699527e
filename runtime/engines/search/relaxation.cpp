#include "runtime/engines/search/relaxation.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/numerics/feasibility.hpp"
#include "runtime/numerics/tolerances.hpp"

namespace bmc {

bool violates(std::span<const double> point, const Inequality& row) {
  return !row_holds(row.terms, row.lower, infinity, point, tolerance.solved);
}

Relaxation::Relaxation(Problem problem, const Stop& stop, Lp::Columns columns)
    : problem_(std::move(problem)), stop_(stop), columns_(columns), lp_(problem_, stop, columns) {}

Problem Relaxation::problem_with_cuts() const {
  Problem whole = problem_;
  whole.names = nullptr;
  for (const PooledCut& cut : pool_) whole.add_row(cut.row.terms, cut.row.lower, infinity);
  return whole;
}

Relaxation Relaxation::without_cuts(const Stop& stop) const {
  Relaxation twin(problem_, stop, columns_);
  twin.retirement_age_ = retirement_age_;
  return twin;
}

void Relaxation::catch_up_with(const Relaxation& other) {
  least_demand_ = other.least_demand_;
  for (int column = 0; column < problem_.column_count(); ++column)
    set_column_bounds(column, other.problem_.lower[column], other.problem_.upper[column]);
  for (int index = cut_count(); index < other.cut_count(); ++index)
    pool_.push_back({other.pool_[index].row, other.pool_[index].need, false, true});
  for (const int index : other.in_use_) {
    if (!std::exchange(pool_[index].retired, false)) continue;
    pool_[index].idle_solves = other.pool_[index].idle_solves;
    in_use_.push_back(index);
  }
}

void Relaxation::set_column_bounds(int column, double lower, double upper) {
  problem_.lower[column] = lower;
  problem_.upper[column] = upper;
  lp_.set_column_bounds(column, lower, upper);
}

void Relaxation::add_cut(Inequality cut, Need need) {
  pending_.push_back(cut_count());
  pool_cut(std::move(cut), need);
}

void Relaxation::pool_cut(Inequality cut, Need need) {
  in_use_.push_back(cut_count());
  pool_.push_back({std::move(cut), need});
}

std::vector<Term> Relaxation::cut_duals() const {
  std::vector<Term> duals;
  for (int k = 0; k < std::ssize(loaded_); ++k) {
    if (const double dual = lp_.dual(problem_.row_count() + k); dual != 0) duals.push_back({loaded_[k], dual});
  }
  return duals;
}

bool Relaxation::cuts_hold(std::span<const double> point, Allowance allowance) const {
  return std::ranges::all_of(pool_, [&](const PooledCut& cut) {
    return cut.need == Need::optional || row_holds(cut.row.terms, cut.row.lower, infinity, point, allowance);
  });
}

bool Relaxation::sharpen() {
  return std::exchange(least_demand_, least_demand_ == Demand::bound ? Demand::solution : Demand::precise) !=
         Demand::precise;
}

LpStatus Relaxation::solve(double cutoff, Demand demand) {
  demand = std::max(demand, least_demand_);
  load(std::exchange(pending_, {}));
  LpStatus status = lp_.solve(demand);
  while (status == LpStatus::optimal ? lp_.bound() < cutoff && load_violated_cuts(demand)
                                     : status == LpStatus::unbounded && load_all_cuts()) {
    if (status == LpStatus::optimal) latest_bound_ = lp_.bound();
    status = lp_.solve(demand);
  }
  if (status == LpStatus::optimal) {
    for (std::size_t k = 0; k < loaded_.size(); ++k) {
      int& slack_solves = pool_[loaded_[k]].slack_solves;
      slack_solves = lp_.row_is_basic(problem_.row_count() + static_cast<int>(k)) ? slack_solves + 1 : 0;
    }
  }
  return status;
}

void Relaxation::unload_slack_cuts(int solves) {
  std::vector<bool> slack(loaded_.size());
  for (std::size_t k = 0; k < loaded_.size(); ++k) {
    slack[k] = pool_[loaded_[k]].slack_solves >= solves && lp_.row_is_basic(problem_.row_count() + static_cast<int>(k));
  }
  unload(slack);
}

Relaxation::Snapshot Relaxation::snapshot() const {
  Snapshot snapshot{lp_.basis(), {}};
  for (std::size_t k = 0; k < loaded_.size(); ++k) {
    if (snapshot.basis.rows[problem_.row_count() + k] != BasisStatus::basic) snapshot.tight_cuts.push_back(loaded_[k]);
  }
  snapshot.basis.rows.resize(problem_.row_count());
  snapshot.basis.rows.shrink_to_fit();
  std::ranges::sort(snapshot.tight_cuts);
  return snapshot;
}

void Relaxation::restore(const Snapshot& snapshot) {
  load(snapshot.tight_cuts);
  Basis basis = snapshot.basis;
  for (const int cut : loaded_) {
    basis.rows.push_back(std::ranges::binary_search(snapshot.tight_cuts, cut) ? BasisStatus::at_lower
                                                                              : BasisStatus::basic);
  }
  lp_.set_basis(basis);
}

void Relaxation::load(std::span<const int> cuts) {
  for (const int index : cuts) {
    PooledCut& cut = pool_[index];
    cut.slack_solves = cut.idle_solves = 0;
    if (std::exchange(cut.retired, false)) in_use_.push_back(index);
    if (std::exchange(cut.loaded, true)) continue;
    loaded_.push_back(index);
    lp_.add_row(cut.row);
  }
}

void Relaxation::unload(const std::vector<bool>& by_position) {
  std::vector<int> rows;
  for (std::size_t k = 0; k < loaded_.size(); ++k) {
    if (!by_position[k]) continue;
    pool_[loaded_[k]].loaded = false;
    rows.push_back(problem_.row_count() + static_cast<int>(k));
  }
  std::erase_if(loaded_, [&](int cut) { return !pool_[cut].loaded; });
  lp_.remove_rows(rows);
}

bool Relaxation::load_violated_cuts(Demand demand) {
  const Allowance allowance = demand == Demand::precise ? tolerance.data : tolerance.solved;
  std::vector<int> cuts;
  std::size_t entries = 0;
  std::erase_if(in_use_, [&](int index) {
    PooledCut& cut = pool_[index];
    if (cut.loaded) return false;
    entries += cut.row.terms.size() + 4;
    const bool holds = row_holds(cut.row.terms, cut.row.lower, infinity, lp_.levels(), allowance);
    if (!holds) cuts.push_back(index);
    cut.retired = holds && cut.need != Need::permanent && cut.idle_solves >= retirement_age_;
    if (cut.idle_solves < retirement_age_) ++cut.idle_solves;
    return cut.retired;
  });
  stop_.count_work(entries);
  keep_the_deepest(cuts);
  load(cuts);
  return !cuts.empty();
}

/// Of many violated cuts that end in the same column, as those on one theta do, the deepest will satisfy most.
void Relaxation::keep_the_deepest(std::vector<int>& cuts) const {
  constexpr std::size_t few = 40;
  if (cuts.size() <= few) return;
  std::vector<Term> deepest(problem_.column_count() + 1, {-1, -infinity});
  for (const int index : cuts) {
    const Inequality& row = pool_[index].row;
    Term& held = deepest[row.terms.empty() ? problem_.column_count() : row.terms.back().index];
    if (const double miss = row.lower - dot(row.terms, lp_.levels()); miss > held.value) held = {index, miss};
  }
  cuts.clear();
  for (const Term& each : deepest) {
    if (each.index >= 0) cuts.push_back(each.index);
  }
}

bool Relaxation::load_all_cuts() {
  std::vector<int> cuts;
  for (std::size_t index = 0; index < pool_.size(); ++index) {
    if (!pool_[index].loaded) cuts.push_back(static_cast<int>(index));
  }
  load(cuts);
  return !cuts.empty();
}

}  // namespace bmc

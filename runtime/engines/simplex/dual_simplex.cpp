#include "runtime/engines/simplex/dual_simplex.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "runtime/engines/simplex/dense_inverse.hpp"
#include "runtime/engines/simplex/factor.hpp"
#include "runtime/engines/simplex/scratch.hpp"
#include "runtime/numerics/tolerances.hpp"

namespace bmc {
namespace {

constexpr double artificial_bound = 1e7;
constexpr int stalled_pivots = 12;
constexpr int most_restarts = 6;

/// A fixed number in [1, 2) for each variable.
double jitter(int variable) {
  constexpr double golden_ratio = 0.6180339887498949;
  const double turns = golden_ratio * (variable + 1);
  return 1 + (turns - static_cast<double>(static_cast<std::int64_t>(turns)));
}

template <class T>
void keep(std::vector<T>& values, int first, std::span<const int> position) {
  int size = first;
  for (std::size_t k = 0; k < position.size(); ++k) {
    if (position[k] >= 0) values[size++] = values[first + k];
  }
  values.resize(size);
}

}  // namespace

DualSimplex::DualSimplex(Problem problem)
    : n_(problem.column_count()),
      rows_(std::move(problem.rows)),
      columns_(rows_, n_),
      lower_(std::move(problem.lower)),
      upper_(std::move(problem.upper)),
      true_cost_(std::move(problem.cost)),
      is_priced_(n_) {
  const int size = n_ + row_count();
  for (std::vector<double>* values : {&lower_, &upper_, &true_cost_, &level_, &cost_, &price_}) {
    values->resize(size);
  }
  for (int row = 0; row < row_count(); ++row) set_row_bounds(row, problem.row_lower[row], problem.row_upper[row]);
  set_slack_basis();
}

Problem DualSimplex::problem() const {
  Problem problem;
  for (int j = 0; j < n_; ++j) problem.add_column(true_cost_[j], lower_[j], upper_[j]);
  for (int i = 0; i < row_count(); ++i) problem.add_row(rows_[i], -upper_[n_ + i], -lower_[n_ + i]);
  return problem;
}

void DualSimplex::set_costs(std::span<const double> costs) {
  std::ranges::copy(costs, true_cost_.begin());
  has_prices_ = false;
}

void DualSimplex::add_row(std::span<const Term> terms, double lower, double upper) {
  if (priced_rows_.size() == row_count()) priced_rows_.add_row(terms, is_priced_);
  columns_.add_row(row_count(), terms);
  basic_.push_back(n_ + row_count());
  rows_.add_row(terms);
  lower_.push_back(-upper);
  upper_.push_back(-lower);
  for (std::vector<double>* values : {&true_cost_, &level_, &cost_, &price_}) values->push_back(0);
  place_.push_back(Place::basic);
  values_.emplace_back();
}

void DualSimplex::remove_rows(std::span<const int> rows) {
  std::vector<int> position(row_count());
  for (const int row : rows) position[row] = -1;
  SparseMatrix kept;
  kept.reserve(row_count(), rows_.nonzeros());
  for (int row = 0; row < row_count(); ++row) {
    if (position[row] < 0) continue;
    position[row] = kept.size();
    kept.add_row(rows_[row]);
  }
  rows_ = std::move(kept);
  columns_.renumber_rows(position);
  for (std::vector<double>* values : {&lower_, &upper_, &true_cost_, &level_, &cost_, &price_}) {
    keep(*values, n_, position);
  }
  keep(place_, n_, position);
  std::vector<int> slots(basic_.size(), -1);
  for (int slot = 0, next = 0; int& variable : basic_) {
    if (variable >= n_) variable = position[variable - n_] < 0 ? -1 : n_ + position[variable - n_];
    slots[slot++] = variable < 0 ? -1 : next++;
  }
  keep(basic_, 0, slots);
  keep(values_, 0, slots);
  priced_rows_.clear();
  is_factorized_ = is_factorized_ && std::ssize(basic_) == row_count() && factor_->row_count() == std::ssize(position);
  if (is_factorized_) factor_->renumber(position, slots);
}

Basis DualSimplex::basis() const {
  const auto status = [&](int variable, bool is_logical) {
    const Place place = place_[variable];
    if (place == Place::basic) return BasisStatus::basic;
    if (place == Place::free) return BasisStatus::between;
    return (place == Place::at_upper) != is_logical ? BasisStatus::at_upper : BasisStatus::at_lower;
  };
  Basis basis{std::vector<BasisStatus>(n_), std::vector<BasisStatus>(row_count())};
  for (int j = 0; j < n_; ++j) basis.columns[j] = status(j, false);
  for (int i = 0; i < row_count(); ++i) basis.rows[i] = status(n_ + i, true);
  return basis;
}

void DualSimplex::set_basis(const Basis& basis) {
  place_.resize(n_ + row_count());
  bool is_new = !is_factorized_;
  for (int variable = 0; variable < n_ + row_count(); ++variable) {
    const bool is_logical = variable >= n_;
    const BasisStatus status = is_logical ? basis.rows[variable - n_] : basis.columns[variable];
    const bool is_up = (status == BasisStatus::at_upper) != is_logical;
    is_new = is_new || (status == BasisStatus::basic) != (place_[variable] == Place::basic);
    place_[variable] = status == BasisStatus::basic ? Place::basic : is_up ? Place::at_upper : Place::at_lower;
  }
  if (!is_new) return;
  basic_.clear();
  for (int variable = 0; variable < n_ + row_count(); ++variable) {
    if (place_[variable] == Place::basic) basic_.push_back(variable);
  }
  values_.assign(basic_.size(), {});
  is_factorized_ = has_prices_ = false;
}

void DualSimplex::set_slack_basis() {
  is_factorized_ = false;
  set_basis({std::vector(n_, BasisStatus::at_lower), std::vector(row_count(), BasisStatus::basic)});
}

DualSimplex::Verdict DualSimplex::solve(LpSolution& solution, const Stop& stop) {
  Scratch& work = scratch();
  if (work.sums.size() < place_.size()) work.sums.resize(place_.size());
  may_shift_ = true;
  stop.count_work(1000 + (40 * row_count()) + (15 * n_) + (3 * rows_.nonzeros()));
  choose_priced_columns();
  if (is_factorized_) extend_factor();
  for (int restart = 0; restart < most_restarts; ++restart) {
    if (!is_factorized_) refactorize();
    if (!has_prices_) reset_costs();
    if (!place_nonbasics()) {
      solution.duals.clear();
      return Verdict::infeasible;
    }
    compute_basic_levels();
    const Step step = iterate(stop);
    if (step == Step::infeasible) {
      read_multipliers(solution);
      return Verdict::infeasible;
    }
    // An artificial bound has cost the levels some digits, even if all have left it.
    if (step == Step::optimal && !has_artificial_ && read_dual(solution)) {
      read_primal(solution);
      return Verdict::optimal;
    }
    if (step == Step::pivoted) break;
    may_shift_ = is_factorized_ = has_prices_ = false;
  }
  is_factorized_ = has_prices_ = false;
  return Verdict::undecided;
}

/// Returns `pivoted` if the pivots ran out.
DualSimplex::Step DualSimplex::iterate(const Stop& stop) {
  const int most_pivots = 1000 + (20 * row_count()) + n_;
  int stalled = 0;
  int refreshed = 0;
  Step step = Step::pivoted;
  for (int count = 1; count <= most_pivots; ++count) {
    constexpr int pivots_between_checks = 32;
    if (count % pivots_between_checks == 0) stop.check();
    gain_ = 0;
    step = pivot();
    stop.count_work(std::exchange(uncounted_work_, 0) + (3 * basic_.size()));
    if (step == Step::optimal || step == Step::infeasible) return step;
    if (step == Step::unstable && factor_->changes() == 0) {
      if (!is_dense_) return step;
      needs_digits_ = true;
    }
    stalled = gain_ > working.least_gain ? 0 : stalled + 1;
    const bool starts_perturbing = stalled > stalled_pivots && !perturbs_ && may_shift_;
    if (step == Step::pivoted && !factor_->is_worn(0) && !starts_perturbing) continue;

    refactorize();
    perturbs_ = perturbs_ || starts_perturbing;
    if (starts_perturbing) has_prices_ = false;
    // The updated values stay good for long, and the result is checked; they are made anew only on a sign of trouble.
    constexpr int pivots_between_refreshes = 400;
    if (has_prices_ && step == Step::pivoted && count < refreshed + pivots_between_refreshes) continue;
    refreshed = count;
    if (has_prices_) {
      compute_prices(cost_, price_);
    } else {
      reset_costs();
    }
    place_nonbasics();
    compute_basic_levels();
  }
  return Step::pivoted;
}

void DualSimplex::refactorize() {
  const bool wants_dense = !needs_digits_ && DenseInverse::suits(row_count(), n_, rows_.nonzeros());
  if (std::exchange(is_dense_, wants_dense) != wants_dense) factor_ = nullptr;
  if (!factor_ && is_dense_) factor_ = std::make_unique<DenseInverse>();
  if (!factor_) factor_ = std::make_unique<Factor<double>>();
  // The factorization reorders the basis, so what is stored by slot is carried over by variable.
  std::vector<BasicValue>& value_of = scratch().values;
  if (value_of.size() < place_.size()) value_of.resize(place_.size());
  for (std::size_t slot = 0; slot < basic_.size(); ++slot) value_of[basic_[slot]] = values_[slot];
  for (const int dropped : factor_->factorize(columns_, row_count(), basic_)) {
    place_[dropped] = Place::at_lower;
    has_prices_ = false;
  }
  values_.resize(row_count());
  for (int slot = 0; slot < row_count(); ++slot) {
    const bool was_basic = std::exchange(place_[basic_[slot]], Place::basic) == Place::basic;
    has_prices_ = has_prices_ && was_basic;
    values_[slot] = was_basic ? value_of[basic_[slot]] : BasicValue{};
  }
  shortlist_.forget();
  is_factorized_ = true;
}

/// Takes in the rows that were added, unless a new factorization is cheaper.
void DualSimplex::extend_factor() {
  const int known = factor_->row_count();
  if (factor_->is_worn(row_count() - known)) is_factorized_ = false;
  if (known == row_count() || !is_factorized_) return;
  Scratch& work = scratch();
  for (int row = known; row < row_count(); ++row) {
    for (const auto& [column, value] : rows_[row]) work.sums[column] = value;
    work.solved.clear(known);
    for (int slot = 0; slot < known; ++slot)
      work.solved.add_if(work.sums[basic_[slot]] != 0, slot, work.sums[basic_[slot]]);
    for (const Term& term : rows_[row]) work.sums[term.index] = 0;
    factor_->add_row(work.solved.terms());
  }
}

void DualSimplex::choose_priced_columns() {
  std::size_t unfixed = 0;
  std::size_t covered = 0;
  for (int j = 0; j < n_; ++j) {
    const std::size_t is_unfixed = lower_[j] != upper_[j] ? 1 : 0;
    unfixed += is_unfixed;
    covered += is_unfixed & static_cast<std::size_t>(is_priced_[j]);
  }
  if (covered == unfixed && priced_rows_.size() == row_count() && 2 * unfixed >= priced_.size()) return;
  if (covered < unfixed) has_prices_ = false;
  priced_.clear();
  for (int j = 0; j < n_; ++j) {
    is_priced_[j] = static_cast<char>(lower_[j] != upper_[j]);
    if (is_priced_[j] != 0) priced_.push_back(j);
  }
  priced_rows_.assign(row_count(), priced_, columns_);
}

void DualSimplex::reset_costs() {
  cost_ = true_cost_;
  if (perturbs_ && may_shift_) {
    for (const int j : priced_) {
      const double sign = std::isinf(upper_[j]) == std::isinf(lower_[j]) ? std::copysign(1.0, true_cost_[j])
                          : std::isinf(upper_[j])                        ? 1
                                                                         : -1;
      const bool is_free = std::isinf(lower_[j]) && std::isinf(upper_[j]);
      if (!is_free) cost_[j] += sign * working.perturbation * jitter(j) * (1 + std::abs(true_cost_[j]));
    }
  }
  compute_prices(cost_, price_);
  has_prices_ = true;
}

/// Leaves the row duals in `by_row`. A basic variable's price is what rounding has left of zero.
void DualSimplex::compute_prices(std::span<const double> costs, std::span<double> prices) {
  std::vector<double>& duals = scratch().by_row;
  duals.resize(row_count());
  for (int row = 0; row < row_count(); ++row) duals[row] = costs[basic_[row]];
  factor_->solve_transposed(duals);
  std::ranges::copy(costs, prices.begin());
  for (int row = 0; row < row_count(); ++row) {
    const double dual = duals[row];
    if (dual == 0) continue;
    prices[n_ + row] -= dual;
    for (const auto& [column, value] : priced_rows_[row]) prices[column] -= dual * value;
  }
}

/// Puts each on the bound that its price asks for. False if two bounds cross.
bool DualSimplex::place_nonbasics() {
  has_artificial_ = false;
  bool is_sound = true;
  for (int variable = 0, size = n_ + row_count(); variable < size; ++variable) {
    const double lower = lower_[variable];
    is_sound &= lower <= upper_[variable];
    if (place_[variable] == Place::basic) {
      level_[variable] = 0;
    } else if (lower == upper_[variable]) {
      place_[variable] = Place::fixed;
      level_[variable] = lower;
    } else if (price_[variable] > working.simplex && lower > -infinity) {
      place_[variable] = Place::at_lower;
      level_[variable] = lower;
    } else {
      rest(variable);
    }
  }
  return is_sound;
}

void DualSimplex::rest(int variable) {
  const double lower = lower_[variable];
  const double upper = upper_[variable];
  double& price = price_[variable];
  if (may_shift_ && std::abs(price) < working.largest_shift && std::abs(price) > working.simplex &&
      std::isinf(price > 0 ? lower : upper)) {
    cost_[variable] -= std::exchange(price, 0);
  }
  const bool is_indifferent = std::abs(price) <= working.simplex;
  if (is_indifferent && std::isinf(lower) && std::isinf(upper)) {
    place_[variable] = Place::free;
    level_[variable] = 0;
    return;
  }
  const bool is_up =
      is_indifferent ? std::isinf(lower) || (place_[variable] == Place::at_upper && upper < infinity) : price < 0;
  place_[variable] = is_up ? Place::at_upper : Place::at_lower;
  level_[variable] = is_up ? upper : lower;
  if (std::isfinite(level_[variable])) return;
  has_artificial_ = true;
  level_[variable] = is_up ? std::max(lower, 0.0) + artificial_bound : std::min(upper, 0.0) - artificial_bound;
}

void DualSimplex::compute_basic_levels() {
  std::vector<double>& sides = scratch().by_row;
  sides.resize(row_count());
  for (int row = 0; row < row_count(); ++row) sides[row] = -level_[n_ + row];
  for (int j = 0; j < n_; ++j) {
    const double level = level_[j];
    if (level == 0) continue;
    for (const auto& [row, value] : columns_[j]) sides[row] -= level * value;
  }
  factor_->solve(sides);
  for (int slot = 0; slot < row_count(); ++slot)
    values_[slot] = {sides[slot], lower_[basic_[slot]], upper_[basic_[slot]], values_[slot].weight};
  shortlist_.forget();
}

}  // namespace bmc

#include "runtime/engines/lp.hpp"

#include <algorithm>

#include "runtime/engines/coin/clp.hpp"
#include "runtime/engines/coin/presence.hpp"
#include "runtime/engines/precise/precise_simplex.hpp"
#include "runtime/engines/simplex/dual_simplex.hpp"
#include "runtime/numerics/feasibility.hpp"

namespace bmc {
namespace {

/// With fewer, Clp takes longer to set itself up than any other engine to finish.
constexpr std::size_t nonzeros_worth_clp = 2000;

bool suits_clp(const LpView& lp) { return lp.rows.nonzeros() >= nonzeros_worth_clp && has_coin(); }

}  // namespace

Lp::Lp(const Problem& problem, const Stop& stop, Columns columns)
    : stop_(stop),
      scaling_(problem, columns == Columns::scaled),
      inverse_column_scale_(scaling_.column),
      cost_unit_(1 / scaling_.cost),
      offset_(problem.offset),

      lower_(problem.lower),
      upper_(problem.upper),

      simplex_(std::make_unique<DualSimplex>(scaling_.applied_to(problem))) {
  for (double& factor : inverse_column_scale_) factor = 1 / factor;
  units_.moved.resize(row_count());
  for (int row = 0; row < row_count(); ++row) units_.row.push_back(scaling_.row[row] * row_unit(problem.rows[row]));
  measure_costs(problem.cost);
}

Lp::Lp(Lp&&) noexcept = default;
Lp& Lp::operator=(Lp&&) noexcept = default;
Lp::~Lp() = default;

void Lp::change_column_bounds(int column, double lower, double upper) {
  lower_[column] = lower;
  upper_[column] = upper;
  simplex_->set_column_bounds(column, lower * inverse_column_scale_[column], upper * inverse_column_scale_[column]);
}

void Lp::set_row_bounds(int row, double lower, double upper, double moved) {
  simplex_->set_row_bounds(row, lower * scaling_.row[row], upper * scaling_.row[row]);
  units_.moved[row] = moved * scaling_.row[row];
}

void Lp::set_costs(std::span<const double> costs) {
  std::vector<double> scaled(costs.size());
  for (std::size_t j = 0; j < costs.size(); ++j) scaled[j] = costs[j] * scaling_.column[j];
  cost_unit_ = cost_unit(scaled);
  for (double& cost : scaled) cost /= cost_unit_;
  simplex_->set_costs(scaled);
  measure_costs(costs);
}

void Lp::measure_costs(std::span<const double> costs) {
  double largest = 0;
  units_.finest_cost = 1;
  for (std::size_t j = 0; j < costs.size(); ++j) {
    largest = std::max(largest, std::abs(costs[j]));
    if (costs[j] != 0)
      units_.finest_cost = std::min(units_.finest_cost, std::abs(costs[j]) * scaling_.column[j] / cost_unit_);
  }
  units_.finest_objective = tolerance.finest_objective * std::min(1.0, largest) / cost_unit_;
  units_.offset = offset_ / cost_unit_;
}

void Lp::add_row(const Inequality& row) {
  const double scale = scaling_.row.emplace_back(scaling_.row_factor(row.terms));
  units_.row.push_back(scale * row_unit(row.terms));
  units_.moved.push_back(0);
  std::vector<Term> terms = row.terms;
  for (auto& [column, value] : terms) value *= scale * scaling_.column[column];
  simplex_->add_row(terms, scale * row.lower, infinity);
}

void Lp::remove_rows(std::span<const int> rows) {
  if (rows.empty()) return;
  for (std::vector<double>* values : {&scaling_.row, &units_.row, &units_.moved}) {
    for (const int row : rows) (*values)[row] = -1;
    std::erase(*values, -1.0);
  }
  simplex_->remove_rows(rows);
}

LpStatus Lp::solve(Demand demand) {
  if (const auto status = solve_by_own(demand)) return *status;
  return solve_by_others(demand, true);
}

LpStatus Lp::solve_with_presolve(LpEngine first) {
  if (first != nullptr && !bounds_cross()) {
    if (const auto status = solve_by(first, Demand::solution, false)) return *status;
    return solve();
  }
  return suits_clp(simplex_->view()) ? solve_by_others(Demand::solution, false) : solve();
}

std::optional<LpStatus> Lp::solve_by_own(Demand demand) {
  using Verdict = DualSimplex::Verdict;
  Verdict verdict = simplex_->solve(solution_, stop_);
  if (demand == Demand::precise) return std::nullopt;
  if (verdict == Verdict::infeasible) {
    if (accept(LpStatus::infeasible, demand)) return LpStatus::infeasible;
    simplex_->refresh();
    verdict = simplex_->solve(solution_, stop_);
    if (verdict == Verdict::infeasible && accept(LpStatus::infeasible, demand)) return LpStatus::infeasible;
  }
  if (verdict != Verdict::optimal) return std::nullopt;
  if (accept(LpStatus::optimal, demand)) return LpStatus::optimal;
  simplex_->refine(solution_);
  if (accept(LpStatus::optimal, demand)) return LpStatus::optimal;
  if (simplex_->is_dense()) {
    simplex_->refresh();
    return solve_by_own(demand);
  }
  return solve_by(solve_precisely, demand);  // The basis is nearly right, and Clp would see no fault in it.
}

LpStatus Lp::solve_by_others(Demand demand, bool is_warm) {
  if (bounds_cross()) {
    solution_.duals.assign(row_count(), 0);
    return LpStatus::infeasible;
  }
  if (suits_clp(simplex_->view()) && demand != Demand::precise) {
    if (const auto status = solve_by(solve_by_clp_dual, demand, is_warm)) return *status;
    if (const auto status = solve_by(solve_by_clp_primal, demand)) return *status;
    if (const auto status = solve_by_own(demand)) return *status;
  }
  if (const auto status = solve_by(solve_precisely, demand)) return *status;
  if (const auto status = solve_by(solve_precisely, demand, false)) return *status;
  throw NumericalTrouble("no engine's answer to an LP passed its check");
}

std::optional<LpStatus> Lp::solve_by(LpEngine engine, Demand demand, bool is_warm) {
  const Basis start = basis();
  LpClaim claim = engine(simplex_->view(), units_, is_warm ? &start : nullptr, stop_);
  set_basis(claim.basis);
  solution_ = std::move(claim.solution);
  return claim.status && accept(*claim.status, demand, claim.bound) ? claim.status : std::nullopt;
}

bool Lp::bounds_cross() const {
  const LpView lp = simplex_->view();
  return !std::ranges::equal(lp.lower, lp.upper, std::less_equal{});
}

bool Lp::accept(LpStatus status, Demand demand, std::optional<double> bound) {
  const LpView lp = simplex_->view();
  if (status == LpStatus::infeasible)
    return proves_infeasibility(lp, units_, solution_.duals, bound ? Allowance{} : tolerance.data);
  if (status == LpStatus::unbounded && !proves_unboundedness(lp, solution_.levels)) return false;
  if (status == LpStatus::optimal) {
    if (!bound) sweep_dust(lp, solution_);
    const std::optional<Optimum> optimum = check_optimum(lp, units_, solution_);
    if (!optimum || !(bound ? optimum->is_feasible : meets(*optimum, units_, demand))) return false;
    optimum_ = *optimum;
    if (bound) optimum_.bound = *bound;
  }
  for (std::size_t j = 0; j < lower_.size(); ++j) solution_.levels[j] *= scaling_.column[j];
  return true;
}

std::vector<double> Lp::duals() const {
  std::vector<double> all(row_count());
  for (int row = 0; row < row_count(); ++row) all[row] = dual(row);
  return all;
}

double Lp::probe(int column, double lower, double upper, int pivots) {
  const double scale = inverse_column_scale_[column];
  return cost_unit_ * simplex_->probe(column, lower * scale, upper * scale, pivots);
}

Problem Lp::scaled_problem() const { return simplex_->problem(); }
std::int64_t Lp::pivots() const { return simplex_->pivots(); }
Basis Lp::basis() const { return simplex_->basis(); }
bool Lp::row_is_basic(int row) const { return simplex_->row_is_basic(row); }
void Lp::set_basis(const Basis& basis) {
  const auto basic =
      std::ranges::count(basis.columns, BasisStatus::basic) + std::ranges::count(basis.rows, BasisStatus::basic);
  if (basis.columns.size() == lower_.size() && std::ssize(basis.rows) == row_count() && basic == row_count())
    simplex_->set_basis(basis);
}

}  // namespace bmc

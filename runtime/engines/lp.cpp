#include "runtime/engines/lp.hpp"

#include <algorithm>

#include "runtime/engines/coin/clp.hpp"
#include "runtime/engines/simplex/dual_simplex.hpp"

namespace bmc {
namespace {

/// Our pivots take time in proportion to the rows; beyond this many, Clp's sparse ones are faster.
constexpr int most_rows = 10'000;
constexpr std::size_t nonzeros_worth_presolving = 2000;

}  // namespace

Lp::Lp(const Problem& problem, const Stop& stop, Columns columns)
    : stop_(stop),
      scaling_(problem, columns == Columns::scaled),
      inverse_column_scale_(scaling_.column),
      cost_unit_(1 / scaling_.cost),
      offset_(problem.offset),
      cost_(problem.cost),
      lower_(problem.lower),
      upper_(problem.upper),
      first_nonzeros_(problem.rows.nonzeros()),
      simplex_(std::make_unique<DualSimplex>(scaling_.applied_to(problem))) {
  for (double& factor : inverse_column_scale_) factor = 1 / factor;
}

Lp::Lp(Lp&&) noexcept = default;
Lp& Lp::operator=(Lp&&) noexcept = default;
Lp::~Lp() = default;

void Lp::change_column_bounds(int column, double lower, double upper) {
  lower_[column] = lower;
  upper_[column] = upper;
  simplex_->set_column_bounds(column, lower * inverse_column_scale_[column], upper * inverse_column_scale_[column]);
}

void Lp::set_row_bounds(int row, double lower, double upper) {
  simplex_->set_row_bounds(row, lower * scaling_.row[row], upper * scaling_.row[row]);
}

void Lp::set_costs(std::span<const double> costs) {
  cost_.assign(costs.begin(), costs.end());
  std::vector<double> scaled(costs.size());
  for (std::size_t j = 0; j < costs.size(); ++j) scaled[j] = costs[j] * scaling_.column[j];
  cost_unit_ = typical_magnitude(scaled);
  for (double& cost : scaled) cost /= cost_unit_;
  simplex_->set_costs(scaled);
}

void Lp::add_row(const Inequality& row) {
  const double scale = scaling_.row.emplace_back(scaling_.row_factor(row.terms));
  std::vector<Term> terms = row.terms;
  for (auto& [column, value] : terms) value *= scale * scaling_.column[column];
  simplex_->add_row(terms, scale * row.lower, infinity);
}

void Lp::remove_rows(std::span<const int> rows) {
  if (rows.empty()) return;
  for (const int row : rows) scaling_.row[row] = 0;
  std::erase(scaling_.row, 0.0);
  simplex_->remove_rows(rows);
}

LpStatus Lp::solve() {
  if (row_count() <= most_rows) {
    const DualSimplex::Verdict verdict = simplex_->solve(solution_, stop_);
    if (verdict == DualSimplex::Verdict::optimal) return take_optimum();
    if (verdict == DualSimplex::Verdict::infeasible) return LpStatus::infeasible;
  }
  const Basis start = basis();
  return solve_by_clp(&start);
}

LpStatus Lp::solve_from_scratch() {
  simplex_->set_slack_basis();
  return solve();
}

LpStatus Lp::solve_with_presolve() {
  return first_nonzeros_ < nonzeros_worth_presolving ? solve() : solve_by_clp(nullptr);
}

LpStatus Lp::solve_by_clp(const Basis* start) {
  ClpResult result = run_clp(simplex_->problem(), start, stop_);
  ray_ = std::move(result.ray);
  for (std::size_t j = 0; j < ray_.size(); ++j) ray_[j] *= scaling_.column[j];
  if (result.status != LpStatus::optimal) return result.status;
  simplex_->set_basis(result.basis);
  solution_ = std::move(result.solution);
  return take_optimum();
}

LpStatus Lp::take_optimum() {
  double objective = offset_;
  for (std::size_t j = 0; j < cost_.size(); ++j) {
    if (solution_.levels[j] != 0) objective += cost_[j] * (solution_.levels[j] *= scaling_.column[j]);
  }
  objective_ = objective;
  return LpStatus::optimal;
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
  if (basis.columns.size() == cost_.size() && std::ssize(basis.rows) == row_count() && basic == row_count())
    simplex_->set_basis(basis);
}

}  // namespace bmc

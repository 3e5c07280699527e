#include "runtime/driver/restate.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/numerics/conditioning.hpp"
#include "runtime/numerics/feasibility.hpp"
#include "runtime/numerics/points.hpp"

namespace bmc {
namespace {

double direction(Sense sense) { return sense == Sense::minimize ? 1 : -1; }

void add_reduced_costs(const Problem& problem, Solution& solution) {
  std::vector<Sum> prices(problem.column_count());
  for (int column = 0; column < problem.column_count(); ++column) prices[column].add(problem.cost[column]);
  for (int row = 0; row < problem.row_count(); ++row) {
    for (const auto& [column, value] : problem.rows[row]) prices[column].add(-solution.row_marginals[row] * value);
  }
  for (int column = 0; column < problem.column_count(); ++column) {
    const auto [price, size] = prices[column];
    const double level = solution.column_levels[column];
    const bool is_inside = level > problem.lower[column] && level < problem.upper[column];
    const bool is_residue = is_inside && std::abs(price) <= tolerance.residue * size;
    solution.column_marginals.push_back(is_residue ? 0 : prices[column].cleaned());
  }
}

}  // namespace

void add_row_levels(const Problem& problem, Solution& solution) {
  solution.row_levels.resize(problem.row_count());
  for (int row = 0; row < problem.row_count(); ++row)
    solution.row_levels[row] = sum_of(problem.rows[row], solution.column_levels).cleaned();
}

void complete(Solution& solution, const Problem& written, const ObjectiveSubstitution& reduced,
              std::vector<double> duals) {
  add_row_levels(written, solution);
  if (duals.empty() && reduced.problem().row_count() > 0) return;
  for (double& dual : duals) dual = (direction(written.sense) * dual) + 0.0;
  solution.row_marginals = reduced.restore_row_marginals(duals);
  add_reduced_costs(written, solution);
}

Result restate(const Problem& written, const ObjectiveSubstitution& reduced, Verdict outcome) {
  const double sign = direction(written.sense);
  Result result{{.status = outcome.status,
                 .bound = (sign * outcome.bound) + 0.0,
                 .iterations = outcome.cycles,
                 .nodes = outcome.nodes},
                static_cast<Grounds&&>(outcome)};
  if (std::isfinite(outcome.objective)) {
    Solution solution{.column_levels = reduced.restore_levels(outcome.levels)};
    if (const auto violation = find_violation(written, solution.column_levels, tolerance.reported)) {
      result.status = Status::numerical_error;
      result.reason = "Numerical trouble: in the solution, " + *violation + ". " + diagnose(written);
    } else {
      complete(solution, written, reduced, std::move(outcome.duals));
      result.objective = objective_at(written, solution.column_levels) + 0.0;
      if (bounds_meet(sign * result.bound, sign * result.objective)) result.bound = result.objective;
      result.solution = std::move(solution);
    }
  }

  return result;
}

Verification compare(const Result& decomposed, const Result& whole, Sense sense) {
  const auto beats_bound = [&](const Result& a, const Result& b) {
    return std::isfinite(a.objective) && !a.simulation &&
           contradicts(direction(sense) * b.bound, direction(sense) * a.objective);
  };
  const auto kind = [](Status status) { return status == Status::converged ? Status::optimal : status; };
  const bool verdicts_differ =
      is_verdict(decomposed.status) && is_verdict(whole.status) && kind(decomposed.status) != kind(whole.status);
  return {whole.status, whole.objective,
          !verdicts_differ && !beats_bound(decomposed, whole) && !beats_bound(whole, decomposed)};
}

}  // namespace bmc

#include "runtime/driver/result.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/engines/mip.hpp"
#include "runtime/numerics/feasibility.hpp"

namespace bmc {
namespace {

double direction(Sense sense) { return sense == Sense::minimize ? 1 : -1; }

/// Drops what rounding has left of a sum that cancels.
double cleaned(double sum, double size) { return std::abs(sum) <= tolerance.rounding * size ? 0 : sum; }

void add_row_levels(const Problem& problem, Solution& solution) {
  solution.row_levels.resize(problem.row_count());
  for (int row = 0; row < problem.row_count(); ++row) {
    double size = 0;
    for (const auto& [column, value] : problem.rows[row]) size += std::abs(value * solution.column_levels[column]);
    solution.row_levels[row] = cleaned(dot(problem.rows[row], solution.column_levels), size);
  }
}

void add_reduced_costs(const Problem& problem, Solution& solution) {
  std::vector<double>& prices = solution.column_marginals = problem.cost;
  std::vector<double> sizes(problem.column_count());
  for (int row = 0; row < problem.row_count(); ++row) {
    for (const auto& [column, value] : problem.rows[row]) {
      prices[column] -= solution.row_marginals[row] * value;
      sizes[column] += std::abs(solution.row_marginals[row] * value);
    }
  }
  std::ranges::transform(prices, sizes, prices.begin(), cleaned);
}

/// Puts levels that the simplex method left a rounding error off a bound, or off zero, onto it.
void snap(const Problem& problem, std::vector<double>& levels) {
  for (int column = 0; column < problem.column_count(); ++column) {
    for (const double mark : {0.0, problem.lower[column], problem.upper[column]}) {
      const double room = tolerance.rounding * std::max(0.1, std::abs(levels[column]));
      if (std::abs(levels[column] - mark) <= room) levels[column] = mark;
    }
    if (is_semi(problem.kind[column]) && std::abs(levels[column]) <= tolerance.check &&
        levels[column] < problem.lower[column])
      levels[column] = 0;
  }
}

std::string with_advice(const std::string& trouble) {
  return "Numerical trouble: " + trouble +
         ". Bring the coefficients closer in size (a smaller big M, other units), widen the gap, or try another mode.";
}

bool is_verdict(Status status) {
  return status == Status::optimal || status == Status::infeasible || status == Status::unbounded;
}

}  // namespace

void find_duals(const Problem& core, Outcome& outcome, const Stop& stop) {
  if (std::isinf(outcome.objective) || !outcome.duals.empty()) return;
  try {
    std::optional<LpSolution> fixed = solve_with_discrete_fixed(core, outcome.levels, stop);
    if (!fixed || find_violation(core, fixed->levels)) return;
    outcome.levels = std::move(fixed->levels);
    outcome.duals = std::move(fixed->duals);
  } catch (const Stopped&) {
    return;  // The solution stands, without marginals.
  } catch (const NumericalTrouble&) {
    return;
  }
}

Result as_written(const Problem& written, const ObjectiveSubstitution& reduced, Outcome outcome) {
  const double sign = direction(written.sense);
  Result result{{.status = outcome.status,
                 .bound = (sign * outcome.bound) + 0.0,
                 .iterations = outcome.cycles,
                 .nodes = outcome.nodes},
                outcome.reason};
  if (std::isfinite(outcome.objective)) {
    snap(reduced.problem(), outcome.levels);
    Solution solution{.column_levels = reduced.restore_levels(outcome.levels)};
    if (const auto violation = find_violation(written, solution.column_levels)) {
      result.status = Status::numerical_error;
      result.reason = "in the solution, " + *violation;
    } else {
      add_row_levels(written, solution);
      if (!outcome.duals.empty() || reduced.problem().row_count() == 0) {
        for (double& dual : outcome.duals) dual = (sign * dual) + 0.0;
        solution.row_marginals = reduced.restore_row_marginals(outcome.duals);
        add_reduced_costs(written, solution);
      }
      result.objective = objective_at(written, solution.column_levels) + 0.0;
      const bool has_met = sign * (result.objective - result.bound) <= tolerance.rounding * std::abs(result.objective);
      if (has_met) result.bound = result.objective;
      result.solution = std::move(solution);
    }
  }
  if (result.status == Status::numerical_error) result.reason = with_advice(result.reason);
  return result;
}

Verification compare(const Result& decomposed, const Result& whole, Sense sense) {
  const auto beats_bound = [&](const Result& a, const Result& b) {
    return a.solution &&
           direction(sense) * (b.bound - a.objective) > tolerance.check * std::max(1.0, std::abs(a.objective));
  };
  const bool verdicts_differ =
      is_verdict(decomposed.status) && is_verdict(whole.status) && decomposed.status != whole.status;
  return {whole.status, whole.objective,
          !verdicts_differ && !beats_bound(decomposed, whole) && !beats_bound(whole, decomposed)};
}

}  // namespace bmc

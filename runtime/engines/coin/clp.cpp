#include "runtime/engines/coin/clp.hpp"

#include <ClpSimplex.hpp>
#include <ClpSolve.hpp>
#include <cmath>
#include <optional>

#include "runtime/engines/coin/certificates.hpp"
#include "runtime/engines/coin/coin.hpp"
#include "runtime/numerics/tolerances.hpp"

namespace bmc {
namespace {

// Clp's problem statuses.
constexpr int clp_optimal = 0;
constexpr int clp_infeasible = 1;
constexpr int clp_unbounded = 2;

enum class Method : std::uint8_t { dual, primal };

/// Clp treats a matrix without entries by rules of its own, and leaves no duals.
ClpResult solve_without_entries(const Problem& problem) {
  ClpResult result;
  result.solution.duals.resize(problem.row_count());
  result.solution.reduced_costs = problem.cost;
  result.basis.rows.resize(problem.row_count(), BasisStatus::basic);
  for (int j = 0; j < problem.column_count(); ++j) {
    const double cost = problem.cost[j];
    const double level = std::abs(cost) <= tolerance.simplex ? std::clamp(0.0, problem.lower[j], problem.upper[j])
                         : cost > 0                          ? problem.lower[j]
                                                             : problem.upper[j];
    if (std::isinf(level)) result.status = LpStatus::unbounded;
    result.solution.levels.push_back(level);
    result.basis.columns.push_back(level == problem.upper[j] ? BasisStatus::at_upper : BasisStatus::at_lower);
  }
  for (int i = 0; i < problem.row_count(); ++i) {
    if (problem.row_lower[i] > tolerance.simplex || problem.row_upper[i] < -tolerance.simplex)
      result.status = LpStatus::infeasible;
  }
  return result;
}

class CheckedClp {
 public:
  CheckedClp(const Problem& problem, const Stop& stop) : stop_(stop) {
    load(clp_, problem);
    clp_.scaling(0);
    clp_.setPrimalTolerance(tolerance.simplex);
    clp_.setDualTolerance(tolerance.simplex);
    const double against_cycling = 10'000 + (200.0 * (problem.row_count() + problem.column_count()));
    clp_.setMaximumIterations(static_cast<int>(std::min(2e9, against_cycling)));
    const ClpStopper stopper(stop);
    clp_.passInEventHandler(&stopper);
    clp_.allSlackBasis(true);
  }

  void start_from(const Basis& basis) { write_basis(clp_, basis); }

  void start_from_presolved_optimum() {
    ClpSimplex copy(clp_);
    copy.scaling(3);
    copy.setPerturbation(50);
    ClpSolve options;
    options.setSolveType(ClpSolve::useDual);
    options.setSpecialOption(2, 1);  // Leaves SIGINT alone.
    copy.initialSolve(options);
    stop_.check();
    start_from(read_basis(copy));
  }

  ClpResult solve() {
    ClpResult result{.status = decide(), .basis = read_basis(clp_)};
    const int columns = clp_.numberColumns();
    result.solution = {{clp_.getColSolution(), clp_.getColSolution() + columns},
                       {clp_.getRowPrice(), clp_.getRowPrice() + clp_.numberRows()},
                       {clp_.getReducedCost(), clp_.getReducedCost() + columns}};
    if (const std::unique_ptr<double[]> ray{clp_.unboundedRay()}) result.ray.assign(ray.get(), ray.get() + columns);
    return result;
  }

 private:
  void run(Method method) {
    if (method == Method::primal) {
      clp_.primal();
    } else {
      clp_.dual();
    }
    stop_.check();
  }

  [[nodiscard]] bool is_optimal() const { return clp_.status() == clp_optimal && optimum_holds(clp_); }

  LpStatus decide() {
    run(Method::dual);
    if (is_optimal()) return LpStatus::optimal;
    if (clp_.status() == clp_infeasible && infeasibility_holds(clp_)) return LpStatus::infeasible;
    for (const int scaling : {0, 2}) {
      for (const Method first : {Method::dual, Method::primal}) {
        clp_.scaling(scaling);
        if (const std::optional<LpStatus> status = two_phases(first)) return *status;
      }
    }
    throw NumericalTrouble("the simplex method could not solve an LP to within its tolerances");
  }

  /// The textbook's two phases, from the slack basis. With no costs in the first, Clp cannot mistake an unbounded
  /// problem for an infeasible one.
  std::optional<LpStatus> two_phases(Method first) {
    const std::vector<double> costs(clp_.objective(), clp_.objective() + clp_.numberColumns());
    std::fill_n(clp_.objective(), clp_.numberColumns(), 0.0);
    clp_.allSlackBasis(true);
    run(first);
    const bool is_feasible = is_optimal();
    std::ranges::copy(costs, clp_.objective());
    if (clp_.status() == clp_infeasible && (first == Method::primal || infeasibility_holds(clp_)))
      return LpStatus::infeasible;
    if (!is_feasible) return std::nullopt;
    for (const Method method : {Method::primal, Method::dual}) {
      run(method);
      if (clp_.status() == clp_unbounded) return LpStatus::unbounded;
      if (is_optimal()) return LpStatus::optimal;
    }
    return std::nullopt;
  }

  ClpSimplex clp_;
  const Stop& stop_;
};

}  // namespace

ClpResult run_clp(const Problem& problem, const Basis* start, const Stop& stop) {
  for (int j = 0; j < problem.column_count(); ++j) {
    if (problem.lower[j] > problem.upper[j]) return {.status = LpStatus::infeasible};
  }
  if (problem.rows.nonzeros() == 0) return solve_without_entries(problem);
  CheckedClp clp(problem, stop);
  if (start != nullptr) {
    clp.start_from(*start);
  } else {
    clp.start_from_presolved_optimum();
  }
  return clp.solve();
}

}  // namespace bmc

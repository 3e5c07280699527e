#include "runtime/engines/coin/clp.hpp"

#include <ClpSimplex.hpp>
#include <algorithm>
#include <cmath>
#include <memory>

#include "runtime/engines/coin/coin.hpp"
#include "runtime/machine/errand.hpp"

namespace bmc {
namespace {

// Clp's problem statuses.
constexpr int clp_optimal = 0;
constexpr int clp_infeasible = 1;
constexpr int clp_unbounded = 2;

/// Clp aborts at some numbers, and treats a matrix without entries by rules of its own.
bool suits_clp(const LpView& lp) {
  const auto is_huge = [](double value) { return std::abs(value) >= 1e20 && std::isfinite(value); };
  return lp.rows.nonzeros() > 0 && std::ranges::none_of(lp.cost, is_huge) && std::ranges::none_of(lp.lower, is_huge) &&
         std::ranges::none_of(lp.upper, is_huge);
}

void presolve_and_solve(ClpSimplex& clp) {
  clp.scaling(3);
  clp.setPerturbation(50);
  ClpSolve options;
  options.setSolveType(ClpSolve::useDual);
  options.setSpecialOption(2, 1);  // Leaves SIGINT alone.
  clp.initialSolve(options);
}

/// Clp's presolve asks nobody whether to stop, so it runs where it can be left behind.
Basis presolved_optimum(const ClpSimplex& clp, const Stop& stop) {
  const auto copy = std::make_shared<ClpSimplex>(clp);
  Errand([copy](const Errand::Turn& turn) {
    const ClpStopper stopper([turn] { return turn.is_called_off(); });
    copy->passInEventHandler(&stopper);
    presolve_and_solve(*copy);
  }).resume(stop);
  return read_basis(*copy);
}

LpClaim read_claim(const ClpSimplex& clp) {
  LpClaim claim{.basis = read_basis(clp)};
  LpSolution& solution = claim.solution;
  if (clp.status() == clp_optimal) {
    claim.status = LpStatus::optimal;
    solution.levels.assign(clp.getColSolution(), clp.getColSolution() + clp.numberColumns());
    solution.duals.assign(clp.getRowPrice(), clp.getRowPrice() + clp.numberRows());
  } else if (const std::unique_ptr<double[]> proof{clp.status() == clp_infeasible ? clp.infeasibilityRay() : nullptr}) {
    claim.status = LpStatus::infeasible;
    for (int i = 0; i < clp.numberRows(); ++i)
      solution.duals.push_back(is_coin_infinite((proof[i] < 0 ? clp.getRowLower() : clp.getRowUpper())[i]) ? 0
                                                                                                           : -proof[i]);
  } else if (const std::unique_ptr<double[]> ray{clp.status() == clp_unbounded ? clp.unboundedRay() : nullptr}) {
    claim.status = LpStatus::unbounded;
    solution.levels.assign(ray.get(), ray.get() + clp.numberColumns());
  }
  return claim;
}

template <class Method>
LpClaim solve(const LpView& lp, const Basis* start, const Stop& stop, const Method& method) {
  if (!suits_clp(lp)) return {};
  ClpSimplex clp;
  load(clp, lp);
  clp.scaling(0);
  clp.setPrimalTolerance(working.simplex);
  clp.setDualTolerance(working.simplex);
  const double against_cycling = 10'000 + (200.0 * (lp.row_count() + lp.column_count()));
  clp.setMaximumIterations(static_cast<int>(std::min(2e9, against_cycling)));
  clp.allSlackBasis(true);
  write_basis(clp, start != nullptr ? *start : presolved_optimum(clp, stop));
  const ClpStopper stopper(stop);
  clp.passInEventHandler(&stopper);
  method(clp);
  stop.check();
  return read_claim(clp);
}

}  // namespace

LpClaim solve_by_clp_dual(const LpView& lp, const Units& /*units*/, const Basis* start, const Stop& stop) {
  return solve(lp, start, stop, [](ClpSimplex& clp) { clp.dual(); });
}

LpClaim solve_by_clp_primal(const LpView& lp, const Units& /*units*/, const Basis* start, const Stop& stop) {
  return solve(lp, start, stop, [](ClpSimplex& clp) { clp.primal(); });
}

}  // namespace bmc

#include "runtime/engines/mip.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>

#include "runtime/engines/highs/highs.hpp"
#include "runtime/engines/race.hpp"
#include "runtime/engines/search/own_search.hpp"
#include "runtime/engines/search/recession.hpp"
#include "runtime/engines/search/tree.hpp"
#include "runtime/numerics/feasibility.hpp"
#include "runtime/numerics/points.hpp"

namespace bmc {
namespace {

/// About as many nodes of our tree as take the time that CBC needs for its root.
constexpr std::int64_t short_search_nodes = 2000;
/// With fewer, an LP is solved before HiGHS would be loaded.
constexpr std::size_t nonzeros_worth_highs = 2000;
constexpr Gap no_gap{.relative = 0, .absolute = 0};

MipResult without_solution(Status status) {
  return {.status = status, .bound = status == Status::infeasible ? infinity : -infinity};
}

MipResult unbounded_along(std::span<const double> ray) {
  return {.status = Status::unbounded, .ray = {ray.begin(), ray.end()}};
}

/// The status is `iteration_limit` if the nodes ran out.
MipResult search_tree(Relaxation& relaxation, Gap gap, std::int64_t node_limit) {
  Tree tree(relaxation, gap);
  std::optional<Status> cut_short;
  try {
    if (!tree.search(node_limit)) cut_short = Status::iteration_limit;
  } catch (const Stopped& stopped) {
    cut_short = stopped.status;
  }
  MipResult result = tree.result();
  result.status = cut_short.value_or(result.status);
  return result;
}

/// With rational data, a MIP whose relaxation is unbounded is itself unbounded, or has no point at all.
/// An SOS set may forbid the direction, so such a problem is split on its first set until none is left.
MipResult solve_unbounded(Problem problem, std::span<const double> ray, const MipOrders& whole, const Stop& stop) {
  const MipOrders orders{whole.gap, whole.effort, whole.solver};
  const auto moved =
      std::ranges::find_if(problem.sos, [&](const SosSet& set) { return sos_support(set, ray).second >= 0; });
  if (moved == problem.sos.end()) {
    std::ranges::fill(problem.cost, 0);
    const Status status = solve_mip(problem, orders, stop).status;
    return status == Status::optimal ? unbounded_along(ray) : without_solution(status);
  }
  const SosSet set = std::move(*moved);
  problem.sos.erase(moved);
  const int size = static_cast<int>(set.columns.size());
  MipResult best = without_solution(Status::infeasible);
  for (int first = 0; first == 0 || first + set.type <= size; ++first) {
    Problem part = problem;
    for (int k = 0; k < size; ++k) {
      if (k >= first && k < first + set.type) continue;
      part.lower[set.columns[k]] = std::max(part.lower[set.columns[k]], 0.0);
      part.upper[set.columns[k]] = std::min(part.upper[set.columns[k]], 0.0);
    }
    MipResult result = solve_mip(part, orders, stop);
    if (result.status == Status::unbounded) return result;
    if (result.status != Status::optimal && result.status != Status::infeasible) return without_solution(result.status);
    const double bound = std::min(best.bound, result.bound);
    if (result.objective < best.objective) best = std::move(result);
    best.bound = bound;
  }
  return best;
}

MipResult solve_from_root(const Problem& problem, const MipOrders& orders, const Stop& stop) {
  const bool is_lp = !has_discrete_part(problem);
  const bool is_large = problem.rows.nonzeros() >= nonzeros_worth_highs;
  Lp lp(problem, stop);
  const LpStatus status =
      lp.solve_with_presolve(is_lp && is_large && goes_to_highs(problem, orders) ? solve_by_highs : nullptr);
  if (status == LpStatus::infeasible) return without_solution(Status::infeasible);
  if (status == LpStatus::unbounded) {
    return is_lp ? unbounded_along(lp.levels()) : solve_unbounded(problem, lp.levels(), orders, stop);
  }
  MipResult relaxed{.levels = rounded(problem, lp.levels()), .bound = lp.bound()};
  relaxed.objective = objective_at(problem, relaxed.levels);
  if (is_lp) relaxed.duals = lp.duals();
  if (!is_lp && (find_violation(problem, relaxed.levels, tolerance.traceless) ||
                 !orders.gap.closed(relaxed.bound, relaxed.objective)))
    return race(problem, lp, orders, stop);
  relaxed.bound = std::min(relaxed.bound, relaxed.objective);
  return relaxed;
}

/// HiGHS's presolve can call an unbounded MIP optimal. Most problems show by their columns' bounds that they are not.
bool has_bounded_relaxation(const Problem& problem, const Stop& stop) {
  const auto is_held = [&](int j) {
    return problem.cost[j] == 0 || std::isfinite(problem.cost[j] > 0 ? problem.lower[j] : problem.upper[j]);
  };
  if (std::ranges::all_of(std::views::iota(0, problem.column_count()), is_held)) return true;
  Problem cone = problem;
  cone.offset = 0;
  for (std::vector<double>* bounds : {&cone.lower, &cone.upper, &cone.row_lower, &cone.row_upper})
    std::ranges::transform(*bounds, bounds->begin(), recede);
  try {
    return Lp(cone, stop).solve_with_presolve(solve_by_highs) == LpStatus::optimal;
  } catch (const NumericalTrouble&) {
    return false;
  }
}

MipResult solve_without_root(const Problem& problem, const MipOrders& orders, const Stop& stop) {
  MipResult first = search_alone(problem, orders, stop);
  if (first.status != Status::numerical_error) return first;
  MipOrders careful = orders;
  careful.effort = Effort::plain;
  careful.start = first.levels;
  first.bound = -infinity;
  return merged(first, solve_mip(problem, careful, stop));
}

}  // namespace

MipResult solve_mip(const Problem& problem, const MipOrders& orders, const Stop& stop) {
  try {
    const bool skips_root = needs_no_race(problem, orders) && has_bounded_relaxation(problem, stop);
    return skips_root ? solve_without_root(problem, orders, stop) : solve_from_root(problem, orders, stop);
  } catch (const Stopped& stopped) {
    return without_solution(stopped.status);
  }
}

MipResult solve_exactly(Solver solver, const Problem& problem, const Stop& stop) {
  return solve_mip(problem, {no_gap, Effort::plain, solver}, stop);
}

MipResult solve_briefly(Solver solver, const Problem& problem, const Stop& stop) {
  constexpr int pivots_between_looks = 100;
  constexpr int most_looks = 20;
  if (problem.row_count() > 0 && problem.rows.nonzeros() <= most_nonzeros_for_a_race) {
    OwnSearch own(problem, no_gap, stop);
    for (int look = 0; look < most_looks; ++look) {
      const bool has_ended = own.advance(pivots_between_looks);
      MipResult result = own.result();
      if (own.has_answer() || result.status == Status::optimal) return result;
      if (has_ended) break;
    }
  }
  constexpr Gap wide{.relative = 0.1, .absolute = 0};
  return solve_mip(problem, {wide, Effort::plain, solver}, stop);
}

MipResult resolve_mip(Relaxation& relaxation, Gap gap, Solver solver) {
  MipResult first = search_tree(relaxation, gap, short_search_nodes);
  if (first.status != Status::iteration_limit && first.status != Status::numerical_error) return first;
  return merged(first, solve_mip(relaxation.problem_with_cuts(), {gap, Effort::plain, solver}, relaxation.stop()));
}

}  // namespace bmc

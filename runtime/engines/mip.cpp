#include "runtime/engines/mip.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/engines/search/own_search.hpp"
#include "runtime/engines/search/recession.hpp"
#include "runtime/engines/search/tree.hpp"
#include "runtime/numerics/feasibility.hpp"

namespace bmc {
namespace {

/// About as many nodes of our tree as take the time that CBC needs for its root.
constexpr std::int64_t short_search_nodes = 2000;
/// Pivots times nonzeros: some hundredths of a second.
constexpr std::int64_t head_start_work = 2'000'000;
constexpr std::size_t most_nonzeros_for_a_race = 20'000;
/// Ours for each hundred of CBC's, which take about as long.
constexpr std::int64_t pivots_in_a_turn = 600;
constexpr Gap no_gap{.relative = 0, .absolute = 0};
constexpr std::int64_t all_nodes = std::numeric_limits<std::int64_t>::max();

MipResult without_solution(Status status) {
  return {.status = status, .bound = status == Status::infeasible ? infinity : -infinity};
}

/// Keeps the better point and the better bound of two runs on one problem, and the status of the second.
MipResult merged(const MipResult& first, MipResult second) {
  if (first.objective < second.objective) {
    second.objective = first.objective;
    second.levels = first.levels;
  }
  second.bound = std::min(std::max(first.bound, second.bound), second.objective);
  second.nodes += first.nodes;
  return second;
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

/// Replaces CBC's point by one that holds with its integers rounded exactly. False if that changes its worth.
bool confirm(const Problem& problem, MipResult& claim, Gap gap) {
  if (claim.levels.empty()) return claim.status != Status::numerical_error;
  claim.levels = rounded(problem, claim.levels);
  if (violated_row(problem, claim.levels, tolerance.violation) || find_violation(problem, claim.levels)) {
    std::optional<LpSolution> exact = solve_with_discrete_fixed(problem, claim.levels, Stop{});
    claim.levels = exact && !find_violation(problem, exact->levels) ? std::move(exact->levels) : std::vector<double>{};
  }
  const double claimed = claim.objective;
  claim.objective = claim.levels.empty() ? infinity : objective_at(problem, claim.levels);
  claim.bound = std::min(claim.bound, claim.objective);
  const double noise = tolerance.resolution * std::max(1.0, std::abs(claimed));
  return claim.status != Status::optimal || claim.objective - claimed <= std::max(noise, gap.allowance(claimed));
}

/// Whether an integer column that passes for whole can still move a row by a telling amount. CBC may then take a
/// fractional point for a solution, find that it fails when rounded, and drop its node with the optimum in it.
bool has_big_m(const Problem& problem) {
  for (int row = 0; row < problem.row_count(); ++row) {
    double largest_integer = 0;
    double smallest = infinity;
    for (const auto& [column, value] : problem.rows[row]) {
      if (problem.kind[column] == ColumnKind::integer) largest_integer = std::max(largest_integer, std::abs(value));
      smallest = std::min(smallest, std::abs(value));
    }
    if (largest_integer * tolerance.integrality > smallest / 10) return true;
  }
  return false;
}

MipResult solve_bounded(const Problem& problem, const Lp& relaxed, Gap gap, CbcEffort effort, const Stop& stop) {
  std::optional<OwnSearch> own;
  const auto own_search = [&]() -> OwnSearch& { return own ? *own : own.emplace(problem, gap, stop); };
  bool has_won = false;
  Rival rival;
  if (problem.rows.nonzeros() <= most_nonzeros_for_a_race) {
    const auto head_start = head_start_work / static_cast<std::int64_t>(100 + problem.rows.nonzeros());
    if (own_search().advance(head_start)) return own->result();
    rival = [&](std::span<const double> best, double bound) {
      constexpr int favour = 4;  // For whichever has the better bound.
      return has_won = own->advance(own->bound() > bound ? pivots_in_a_turn * favour : pivots_in_a_turn / favour, best);
    };
  }
  MipResult claim = run_cbc(problem, relaxed.basis(), gap, effort, stop, rival);
  if (claim.status == Status::infeasible && effort == CbcEffort::full) {  // Its cuts can say so wrongly.
    claim = run_cbc(problem, relaxed.basis(), gap, CbcEffort::plain, stop, rival);
  }
  if (has_won && !stop.reason()) return own->result();

  claim.bound = claim.status == Status::infeasible ? infinity : std::max(claim.bound, relaxed.objective());
  const bool holds = confirm(problem, claim, gap);
  if (const auto reason = stop.reason();
      reason && claim.status != Status::optimal && claim.status != Status::infeasible) {
    claim.status = *reason;
    return own ? merged(own->result(), claim) : claim;
  }
  if (holds && has_big_m(problem)) own_search().advance(head_start_work / 100 + (10 * claim.nodes), claim.levels);
  const double noise = tolerance.resolution * std::max(1.0, std::abs(claim.bound));
  const bool is_refuted = own && (std::isinf(claim.bound) ? own->result().objective < infinity
                                                          : own->result().objective < claim.bound - noise);
  if (holds && !is_refuted) return claim;
  own_search().advance(all_nodes / 2, claim.levels);
  return own->result();
}

/// With rational data, a MIP whose relaxation is unbounded is itself unbounded, or has no point at all.
/// An SOS set may forbid the direction, so such a problem is split on its first set until none is left.
MipResult solve_unbounded(Problem problem, Gap gap, CbcEffort effort, const Stop& stop) {
  const std::optional<std::vector<double>> ray = improving_ray(problem, problem.column_count(), stop);
  if (!ray) throw NumericalTrouble("the LP is called unbounded, but no direction shows it");
  const auto moved =
      std::ranges::find_if(problem.sos, [&](const SosSet& set) { return sos_support(set, *ray).second >= 0; });
  if (moved == problem.sos.end()) {
    std::ranges::fill(problem.cost, 0);
    const Status status = solve_mip(problem, gap, effort, stop).status;
    return without_solution(status == Status::optimal ? Status::unbounded : status);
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
    MipResult result = solve_mip(part, gap, effort, stop);
    if (result.status != Status::optimal && result.status != Status::infeasible) return without_solution(result.status);
    const double bound = std::min(best.bound, result.bound);
    if (result.objective < best.objective) best = std::move(result);
    best.bound = bound;
  }
  return best;
}

}  // namespace

MipResult solve_mip(const Problem& problem, Gap gap, CbcEffort effort, const Stop& stop) {
  try {
    Lp lp(problem, stop);
    const LpStatus status = lp.solve_with_presolve();
    if (status == LpStatus::infeasible) return without_solution(Status::infeasible);
    const bool is_lp = !has_discrete_part(problem);
    if (status == LpStatus::unbounded) {
      return is_lp ? without_solution(Status::unbounded) : solve_unbounded(problem, gap, effort, stop);
    }
    MipResult relaxed{.levels = rounded(problem, lp.levels()), .bound = lp.objective()};
    relaxed.objective = objective_at(problem, relaxed.levels);
    if (is_lp || (!violated_row(problem, relaxed.levels, tolerance.violation) &&
                  !find_violation(problem, relaxed.levels) && gap.closed(relaxed.bound, relaxed.objective))) {
      relaxed.bound = is_lp ? relaxed.objective : std::min(relaxed.bound, relaxed.objective);
      for (int row = 0; is_lp && row < problem.row_count(); ++row) relaxed.duals.push_back(lp.dual(row));
      return relaxed;
    }
    return solve_bounded(problem, lp, gap, effort, stop);
  } catch (const Stopped& stopped) {
    return without_solution(stopped.status);
  }
}

MipResult solve_exactly(const Problem& problem, const Stop& stop) {
  return solve_mip(problem, no_gap, CbcEffort::plain, stop);
}

MipResult solve_briefly(const Problem& problem, const Stop& stop) {
  constexpr int pivots_between_looks = 100;
  constexpr int most_looks = 20;
  if (problem.row_count() > 0 && problem.rows.nonzeros() <= most_nonzeros_for_a_race) {
    OwnSearch own(problem, no_gap, stop);
    for (int look = 0; look < most_looks; ++look) {
      const bool has_ended = own.advance(pivots_between_looks);
      MipResult result = own.result();
      if (has_ended || result.status == Status::optimal) return result;
    }
  }
  constexpr Gap wide{.relative = 0.1, .absolute = 0};
  return solve_mip(problem, wide, CbcEffort::plain, stop);
}

MipResult resolve_mip(Relaxation& relaxation, Gap gap) {
  MipResult first = search_tree(relaxation, gap, short_search_nodes);
  if (first.status != Status::iteration_limit && first.status != Status::numerical_error) return first;
  return merged(first, solve_mip(relaxation.problem_with_cuts(), gap, CbcEffort::plain, relaxation.stop()));
}

std::optional<LpSolution> solve_with_discrete_fixed(const Problem& problem, std::span<const double> levels,
                                                    const Stop& stop) {
  Problem fixed = problem;
  for (int column = 0; column < problem.column_count(); ++column) {
    if (problem.kind[column] == ColumnKind::integer) fixed.lower[column] = fixed.upper[column] = levels[column];
  }
  for (const SosSet& set : problem.sos) {
    const auto [first, last] = sos_support(set, levels);
    for (int k = 0; k < static_cast<int>(set.columns.size()); ++k) {
      if (k < first || k > last) fixed.lower[set.columns[k]] = fixed.upper[set.columns[k]] = 0;
    }
  }
  // The fixed columns move into the right-hand sides, so that a big M plays no part in the scaling.
  fixed.rows = {};
  for (int row = 0; row < problem.row_count(); ++row) {
    double shift = 0;
    for (const auto& [column, value] : problem.rows[row]) {
      if (fixed.is_fixed(column)) {
        shift += value * fixed.lower[column];
      } else {
        fixed.rows.add(column, value);
      }
    }
    fixed.rows.end_row();
    const bool is_settled =
        fixed.rows[row].empty() && row_violation(problem.rows[row], problem.row_lower[row], problem.row_upper[row],
                                                 fixed.lower, problem.kind) <= tolerance.check;
    fixed.row_lower[row] = is_settled ? -infinity : problem.row_lower[row] - shift;
    fixed.row_upper[row] = is_settled ? infinity : problem.row_upper[row] - shift;
  }
  Lp lp(fixed, stop);
  if (lp.solve_with_presolve() != LpStatus::optimal) return std::nullopt;
  LpSolution solution{rounded(fixed, lp.levels()), std::vector<double>(problem.row_count())};
  for (int row = 0; row < problem.row_count(); ++row) solution.duals[row] = lp.dual(row);
  return solution;
}

}  // namespace bmc

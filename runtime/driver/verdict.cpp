#include "runtime/driver/verdict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "compiler/matrix/restriction.hpp"
#include "runtime/driver/grounds.hpp"
#include "runtime/engines/mip.hpp"
#include "runtime/engines/polish.hpp"
#include "runtime/numerics/conditioning.hpp"
#include "runtime/numerics/feasibility.hpp"
#include "runtime/numerics/forgiveness.hpp"
#include "runtime/numerics/points.hpp"

namespace bmc {
namespace {

/// The search for a conflict gets this long, or as long as the solve took.
constexpr double least_seconds_for_a_conflict = 5;

/// Throws NumericalTrouble at a fault.
void check_solution(const Problem& core, Outcome& outcome, Gap gap, Provenance provenance) {
  if (const auto violation = find_violation(core, outcome.levels, tolerance.forgiven))
    throw NumericalTrouble("in the solution, " + *violation);
  outcome.objective = objective_at(core, outcome.levels);
  if (contradicts(outcome.bound, outcome.objective))
    throw NumericalTrouble("the bound lies beyond the solution's cost");
  // The rounding of the objective's terms is an excuse only where nothing else is left to try.
  const double size = provenance == Provenance::whole ? objective_size(core, outcome.levels) : 0;
  if (outcome.status == Status::optimal && !gap.settled(outcome.bound, outcome.objective, size))
    throw NumericalTrouble("the bound stays short of the solution's cost");
}

std::vector<double> find_ray(const Problem& core, const Stop& stop) {
  Lp lp(core, stop);
  if (lp.solve_with_presolve() != LpStatus::unbounded) throw NumericalTrouble("no ray shows the model to be unbounded");
  return {lp.levels().begin(), lp.levels().end()};
}

std::optional<Conflict> conflict_among(std::span<const int> rows, const Problem& problem, Written written,
                                       const Stop& stop) {
  if (rows.empty()) return std::nullopt;
  std::vector<int> columns(problem.column_count());
  std::iota(columns.begin(), columns.end(), 0);
  written.rows = static_cast<int>(std::ranges::lower_bound(rows, written.rows) - rows.begin());
  auto found = find_conflict(restricted(problem, rows, columns), written, stop);
  Conflict* conflict = std::get_if<Conflict>(&found);
  if (conflict == nullptr) return std::nullopt;
  conflict->rows = select<int>(rows, conflict->rows);
  return std::move(*conflict);
}

/// With the integers as in `levels`, a point that asks as little as it can of what the rows may give.
std::vector<double> least_missing(const Problem& core, std::span<const double> levels, const Stop& stop) {
  Problem elastic = core;
  std::ranges::fill(elastic.cost, 0);
  elastic.offset = 0;
  elastic.rows = {};
  for (int row = 0; row < core.row_count(); ++row) {
    for (const auto& [column, value] : core.rows[row]) elastic.rows.add(column, value);
    for (const double sign : {1.0, -1.0}) {
      const double side = (sign > 0 ? core.row_lower : core.row_upper)[row];
      const double most = std::isinf(side) ? 0 : forgiven_miss(core, row, side);
      if (most > 0) elastic.rows.add(elastic.add_column(1 / most, 0, most), sign);
    }
    elastic.rows.end_row();
  }
  std::vector<double> point(levels.begin(), levels.end());
  point.resize(elastic.column_count());
  if (auto least = solve_with_discrete_fixed(elastic, point, stop)) point = std::move(least->levels);
  point.resize(core.column_count());
  return point;
}

class Trial {
 public:
  explicit Trial(const Judge& judge) : judge_(judge) {}

  Verdict run(Outcome outcome, Provenance provenance) {
    static_cast<Outcome&>(verdict_) = std::move(outcome);
    for (bool is_settled = false; !is_settled;) {
      try {
        is_settled = check(provenance);
      } catch (const Stopped& stopped) {
        return withdraw(stopped.status);
      } catch (const NumericalTrouble& trouble) {
        if (provenance == Provenance::whole || judge_.has_callbacks) return give_up(trouble.what());
        solve_again(fmt::format("This mode cannot settle numbers so far apart: {}. The model is solved whole.",
                                trouble.what()));
      }
      provenance = Provenance::whole;
    }
    return std::move(verdict_);
  }

 private:
  [[nodiscard]] const Problem& problem() const { return admitted_ ? *admitted_ : judge_.core; }

  /// False if there is a new outcome to check. Throws NumericalTrouble at a fault.
  bool check(Provenance provenance) {
    if (verdict_.status == Status::numerical_error) throw NumericalTrouble(verdict_.trouble);
    if (verdict_.status == Status::optimal && provenance == Provenance::reformulated) refine();
    if (std::isfinite(verdict_.objective)) check_solution(problem(), verdict_, judge_.gap, provenance);
    if (verdict_.status == Status::unbounded) {
      if (verdict_.direction.empty()) verdict_.direction = find_ray(problem(), judge_.stop);
      explain_ray(problem(), std::span(verdict_.direction).first(judge_.written.columns), verdict_);
    }
    return verdict_.status != Status::infeasible || check_infeasibility();
  }

  /// A block cannot tell the rounding of the master's levels from a gain. The whole LP can.
  void refine() {
    if (is_remote(verdict_.levels)) throw NumericalTrouble("its solution has levels too large for a cut to hold there");
    if (!leans_on_rounding(problem(), verdict_.levels, verdict_.objective)) return;
    std::optional<LpSolution> exact = solve_with_discrete_fixed(problem(), verdict_.levels, judge_.stop);
    if (!exact) throw NumericalTrouble("its solution holds only by rounding");
    verdict_.levels = std::move(exact->levels);
    verdict_.duals = std::move(exact->duals);
  }

  bool check_infeasibility() {
    if (admitted_) throw NumericalTrouble("the model is called infeasible, though a point meets its rows");
    const Problem& core = judge_.core;
    const Problem widened = forgiving(core);
    const Stop limit = judge_.stop.within(std::max(least_seconds_for_a_conflict, judge_.stop.seconds()));
    const std::optional<Conflict> narrow = conflict_among(verdict_.suspects, widened, judge_.written, limit);
    // Only written rows and bounds are sifted.
    const auto found = narrow ? *narrow : find_conflict(widened, judge_.is_heard ? judge_.written : Written{}, limit);
    if (const Conflict* conflict = std::get_if<Conflict>(&found)) {
      explain_conflict(core, *conflict, verdict_);
      return true;
    }
    if (judge_.has_callbacks)
      throw NumericalTrouble(
          "the master has no point left, yet its rows and the cuts without a recourse variable allow a solution; look "
          "at the other cuts");
    const std::vector<double> point = least_missing(core, std::get<std::vector<double>>(found), judge_.stop);
    const std::optional<std::string> miss = find_violation(core, point, tolerance.data);
    admit(admitted_.emplace(core), point);
    solve_again(miss
                    ? fmt::format("At best, {}. That passes for rounding in the data, and the model is solved whole "
                                  "with that much leeway.",
                                  *miss)
                    : "This mode cannot settle numbers so far apart: it missed a solution. The model is solved whole.");
    return false;
  }

  void solve_again(std::string why) {
    judge_.observer.on_note(why);
    judge_.observer.on_choice(Mode::direct, "");
    verdict_.remedies.push_back(std::move(why));
    Outcome whole = solve_whole(problem(), {.gap = judge_.gap, .solver = judge_.solver}, judge_.stop);
    whole.cycles = verdict_.cycles;
    whole.nodes += verdict_.nodes;
    const bool is_cut_short = whole.status == Status::time_limit || whole.status == Status::interrupted;
    if (is_cut_short && verdict_.objective < whole.objective &&
        !find_violation(problem(), verdict_.levels, tolerance.forgiven)) {
      whole.objective = verdict_.objective;
      whole.levels = std::move(verdict_.levels);
    }
    static_cast<Outcome&>(verdict_) = std::move(whole);
  }

  /// A stop came before the check was done, so the mode's claim is not reported. A solution that holds is.
  Verdict withdraw(Status why) {
    if (verdict_.status != Status::optimal) verdict_.bound = -infinity;
    verdict_.status = why;
    drop_broken_solution();
    return std::move(verdict_);
  }

  void drop_broken_solution() {
    if (std::isfinite(verdict_.objective) && find_violation(problem(), verdict_.levels, tolerance.forgiven))
      verdict_.objective = infinity;
  }

  Verdict give_up(std::string_view trouble) {
    verdict_.status = Status::numerical_error;
    verdict_.reason = fmt::format("Numerical trouble: {}. {}", trouble, diagnose(judge_.core));
    drop_broken_solution();
    if (verdict_.bound >= verdict_.objective) verdict_.bound = -infinity;
    return std::move(verdict_);
  }

  const Judge& judge_;
  std::optional<Problem> admitted_;  ///< With the sides that had to give way.
  Verdict verdict_;
};

Outcome solve_as_given(const Problem& core, const MipOrders& orders, const Stop& stop) {
  try {
    MipResult result = solve_mip(core, orders, stop);
    return {.status = result.status,
            .objective = result.objective,
            .bound = result.bound,
            .levels = std::move(result.levels),
            .duals = std::move(result.duals),
            .nodes = result.nodes,
            .direction = std::move(result.ray),
            .trouble = result.status == Status::numerical_error ? "the search could not settle a node" : ""};
  } catch (const NumericalTrouble& trouble) {
    return {.status = Status::numerical_error, .trouble = trouble.what()};
  }
}

}  // namespace

bool needs_safeguards(const Problem& core, const Outcome& outcome) {
  return outcome.status == Status::unbounded ||
         (std::isfinite(outcome.objective) && find_violation(core, outcome.levels, tolerance.forgiven));
}

Outcome solve_whole(const Problem& core, const MipOrders& orders, const Stop& stop) {
  if (const std::optional<Problem> open = without_safeguards(core)) {
    MipOrders screened = orders;
    if (orders.on_progress) {
      screened.on_progress = [&](const MipResult& so_far) {
        if (so_far.levels.empty() || !find_violation(core, so_far.levels)) orders.on_progress(so_far);
      };
    }
    Outcome outcome = solve_as_given(*open, screened, stop);
    if (!needs_safeguards(core, outcome)) return outcome;
  }
  return solve_as_given(core, orders, stop);
}

Verdict Judge::check(Outcome outcome, Provenance provenance) const {
  return Trial(*this).run(std::move(outcome), provenance);
}

}  // namespace bmc

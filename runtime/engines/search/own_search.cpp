#include "runtime/engines/search/own_search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "runtime/engines/cuts/separator.hpp"
#include "runtime/engines/polish.hpp"
#include "runtime/numerics/conditioning.hpp"
#include "runtime/numerics/points.hpp"

namespace bmc {
namespace {

constexpr std::int64_t first_local_search = 50;  ///< In pivots.
/// About a tenth of a second, in which no limit is checked.
constexpr std::int64_t most_local_work = 10'000'000;

/// Where rows far outnumber columns, most are slack at any node, and wait in the pool.
Relaxation relax_lazily(const Problem& problem, const Stop& stop) {
  if (problem.row_count() <= 3 * problem.column_count())
    return {problem, stop,
            conditioning_of(problem) == Conditioning::delicate ? Lp::Columns::scaled : Lp::Columns::as_given};
  Problem core = problem;
  core.rows = {};
  core.row_lower = core.row_upper = {};
  std::vector<Inequality> lazy;
  for (int row = 0; row < problem.row_count(); ++row) {
    const bool has_lower = std::isfinite(problem.row_lower[row]);
    if (has_lower == std::isfinite(problem.row_upper[row])) {
      core.add_row(problem.rows[row], problem.row_lower[row], problem.row_upper[row]);
      continue;
    }
    Inequality& cut =
        lazy.emplace_back(Inequality{.lower = has_lower ? problem.row_lower[row] : -problem.row_upper[row]});
    for (const auto& [column, value] : problem.rows[row]) cut.terms.push_back({column, has_lower ? value : -value});
  }
  Relaxation relaxation(std::move(core), stop);
  for (Inequality& cut : lazy) relaxation.add_cut(std::move(cut), Relaxation::Need::permanent);
  return relaxation;
}

}  // namespace

OwnSearch::OwnSearch(const Problem& problem, Gap gap, const Stop& stop)
    : whole_(problem), gap_(gap), relaxation_(relax_lazily(problem, stop)), tree_(relaxation_, gap), crew_(tree_, 1) {
  tree_.see_whole(problem);
}

OwnSearch::OwnSearch(const Problem& problem, Gap gap, const Stop& stop, std::vector<Inequality> valid, int threads)
    : whole_(problem),
      gap_(gap),
      relaxation_(relax_lazily(problem, stop)),
      tree_(relaxation_, gap, {.cost_fixing = true, .neighbourhoods = true, .restarts = true}),
      crew_(tree_, threads) {
  tree_.see_whole(problem);
  constexpr int solves_before_retirement = 500;
  relaxation_.retire_cuts_after(solves_before_retirement);
  for (Inequality& row : valid) relaxation_.pool_cut(std::move(row), Relaxation::Need::permanent);
  if (can_be_separated(problem)) tree_.plug_in(cuts_.emplace(problem, relaxation_));
}

template <class Step>
void OwnSearch::guarded(const Step& step) {
  try {
    if (!has_ended_) step();
  } catch (const Stopped& stopped) {
    stopped_ = stopped.status;
    has_ended_ = true;
  } catch (const NumericalTrouble&) {
    stopped_ = Status::numerical_error;
    has_ended_ = true;
  }
}

bool OwnSearch::advance(std::int64_t pivots) {
  allowed_ += pivots;
  guarded([&] {
    while (!has_ended_ && relaxation_.lp().pivots() + nodes_ < allowed_) {
      ++nodes_;
      has_ended_ = crew_.advance();
      if (!has_ended_) search_locally();
    }
  });
  return has_ended_;
}

void OwnSearch::offer(std::span<const double> levels) {
  if (!levels.empty()) guarded([&] { polish_and_offer(levels); });
}

bool OwnSearch::has_answer() const {
  if (!has_ended_) return false;
  const MipResult end = result();
  if (end.status != Status::optimal) return end.status != Status::numerical_error;
  return gap_.settled(end.bound, end.objective, objective_size(whole_, end.levels));
}

/// The objective's step holds between points whose continuous columns are at their best.
void OwnSearch::polish_and_offer(std::span<const double> levels) {
  if (objective_at(whole_, levels) >= offered_) return;
  offered_ = objective_at(whole_, levels);
  if (const auto best = solve_with_discrete_fixed(whole_, rounded(whole_, levels), relaxation_.stop()))
    tree_.offer(best->levels);
}

/// Each time that the tree's pivots have doubled, from its last node, for about the time that they took.
void OwnSearch::search_locally() {
  const Lp& lp = relaxation_.lp();
  if (lp.pivots() < std::max(first_local_search, 2 * pivots_at_local_search_)) return;
  const std::int64_t pivots = lp.pivots() - std::exchange(pivots_at_local_search_, lp.pivots());
  if (!LocalSearch::suits(whole_) || lp.levels().empty()) return;
  if (!local_) local_.emplace(whole_);
  const double bound = tree_.bound();
  const std::int64_t work_for_a_pivot = std::int64_t{3} * (whole_.row_count() + whole_.column_count());
  const LocalSearch::Aim aim{.below = tree_.cutoff(),
                             .enough = bound + gap_.allowance(std::abs(bound)),
                             .work = std::min(most_local_work, pivots * work_for_a_pivot)};
  if (const auto better = local_->improve(rounded(whole_, lp.levels()), aim)) polish_and_offer(*better);
}

MipResult OwnSearch::result() const {
  MipResult result = tree_.result();
  if (result.bound == -infinity)
    result.bound = std::min(relaxation_.latest_bound(), result.objective);  // Within the root.
  result.status = stopped_.value_or(result.status);
  return result;
}

}  // namespace bmc

#include "runtime/decomposition/techniques/level.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace bmc {

/// The master's rows, then  y - above + below = centre  for each column, then its cost as a row, then
/// above + below <= longest  for each column.
Problem Level::projection_problem() const {
  Problem problem = master_.relaxation().problem();
  std::vector<Term> cost;
  for (int column = 0; column < problem.column_count(); ++column) {
    if (problem.cost[column] != 0) cost.push_back({column, problem.cost[column]});
    problem.cost[column] = 0;
  }
  const int longest = problem.add_column(std::sqrt(columns_), 0, infinity);
  for (int column = 0; column < columns_; ++column) {
    const int above = problem.add_column(1, 0, infinity);
    const int below = problem.add_column(1, 0, infinity);
    problem.add_row(std::array{Term{column, 1}, Term{above, -1}, Term{below, 1}}, 0, 0);
  }
  problem.add_row(cost, -infinity, infinity);
  for (int above = longest + 1; above < problem.column_count(); above += 2)
    problem.add_row(std::array{Term{longest, -1}, Term{above, 1}, Term{above + 1, 1}}, -infinity, 0);
  return problem;
}

std::optional<Proposal> Level::separation_point(const Proposal& optimum, const RelaxedIncumbent& best) {
  if (std::isinf(best.objective)) return until_feasible_.separation_point(optimum, best);
  const Relaxation& master = master_.relaxation();
  if (!projection_) projection_.emplace(projection_problem(), master.stop());
  for (; copied_cuts_ < master.cut_count(); ++copied_cuts_) projection_->add_cut(master.cut(copied_cuts_));
  // A cut without a slope is kept only as a bound on its theta.
  for (int theta = columns_; theta < master.problem().column_count(); ++theta)
    projection_->set_column_bounds(theta, master.problem().lower[theta], master.problem().upper[theta]);

  const int first_row = master.problem().row_count();
  Lp& lp = projection_->lp();
  for (int column = 0; column < columns_; ++column)
    lp.set_row_bounds(first_row + column, best.levels[column], best.levels[column]);
  double level = optimum.bound + ((best.objective - optimum.bound) / 2);
  if (std::isfinite(hope_) && best.objective != 0) {
    if (best.objective - last_level_ < hope_ * std::abs(best.objective) / 2) hope_ *= 2;  // There was more to gain.
    last_level_ = level = std::max(level, best.objective - (hope_ * std::abs(best.objective)));
  }
  lp.set_row_bounds(first_row + columns_, -infinity, level - master.problem().offset);
  projection_->unload_slack_cuts(3);
  if (projection_->solve() != LpStatus::optimal) return std::nullopt;

  Proposal point = master_.proposal_at(lp.levels());
  point.origin = Origin::level;
  return point;
}

}  // namespace bmc

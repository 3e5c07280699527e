#include "runtime/decomposition/techniques/in_out.hpp"

#include <cmath>

namespace bmc {

InOut::InOut(const Decomposition& parts) : core_(parts), follows_incumbent_(!has_discrete_part(parts.master)) {}

std::optional<Proposal> InOut::separation_point(const Proposal& optimum, const RelaxedIncumbent& best) {
  Proposal point{.origin = Origin::in_out};
  // In an LP the best point so far is the natural centre, and every point on the way to it is a solution.
  if (follows_incumbent_ && !best.levels.empty()) {
    core_.move_towards(best.levels, 1);
    point.levels = core_.pulled(optimum.levels, 0.5);
    return point;
  }
  core_.move_towards(optimum.levels, 0.5);
  point.levels = core_.pulled(optimum.levels, 0.8);
  // What is left of a column that the master has long dropped only makes the blocks harder to solve.
  constexpr double trace = 0.01;
  for (std::size_t j = 0; j < point.levels.size(); ++j) {
    if (optimum.levels[j] == 0 && std::abs(point.levels[j]) < trace) point.levels[j] = 0;
  }
  return point;
}

}  // namespace bmc

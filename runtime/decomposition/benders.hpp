// The door to the Benders algorithms.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "runtime/decomposition/evaluation/block_solvers.hpp"
#include "runtime/decomposition/observer.hpp"
#include "runtime/machine/stop.hpp"

namespace bmc {

/// The end of a minimisation, over the rows and columns of the whole problem.
struct Outcome {
  Status status = Status::optimal;
  double objective = infinity;
  double bound = -infinity;
  std::vector<double> levels;  ///< Of the best solution, if `objective` is finite.
  std::vector<double> duals;   ///< Of the LP with the integers fixed, if they were asked for and could be had.
  std::int64_t cycles = 0;
  std::int64_t nodes = 0;
  std::vector<double> direction;  ///< If it is unbounded, and a ray was found on the way.
  std::vector<int> suspects;      ///< If it is infeasible: rows that may be enough for that.
  std::string trouble;            ///< What went wrong, at a numerical error.
};

struct CutMemory;

struct BendersInput {
  Decomposition parts;
  Sense sense = Sense::minimize;  ///< The model's own, in which the table shows the bounds.
  std::vector<double> start;      ///< A level for each master column; read only with `settings.start`.
  Workers* workers = nullptr;
  UserPart* user = nullptr;
  CutMemory* memory = nullptr;  ///< Of the model's earlier solves. It gets this one's cuts.
};

/// `input.parts` may gain derived rows.
/// `settings.mode` names a Benders mode. Throws ModelError if it, or the start, does not suit the master.
Outcome solve_by_benders(BendersInput& input, const Settings& settings, const Stop& stop, Observer& observer);

}  // namespace bmc

// Carries a solve, with its partition and its start, through presolve and back.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "runtime/decomposition/benders.hpp"

namespace bmc {

/// How a core problem is to be solved.
struct Approach {
  std::optional<Partition> parts;  ///< None to solve it whole.
  std::vector<double> levels;      ///< The `.l` of each column.
  Settings settings;
  std::span<const OptionSetting> given;  ///< What `auto` must leave as it is.
};

using CoreSolver = std::function<Outcome(const Problem&, const Approach&)>;

/// Hands the reduced problem to `solver`. The outcome has the levels of `core`, and no duals if it was reduced.
Outcome solve_presolved(const Problem& core, const Tags& tags, const Approach& approach, const Stop& stop,
                        Observer& observer, const CoreSolver& solver);

}  // namespace bmc

// Which rows and bounds make a problem infeasible.
//
// If its relaxation is infeasible, the simplex method ends at a row of the tableau that joins one basic variable to
// nonbasic ones. Those are independent, so the set is minimal as it stands (Gleeson and Ryan, 1990). With integers,
// members are then left out for as long as the rest stay infeasible (Chinneck's deletion filter, by halves).
#pragma once

#include <variant>
#include <vector>

#include "compiler/matrix/problem.hpp"
#include "runtime/machine/stop.hpp"

namespace bmc {

struct Conflict {
  struct Bound {
    int column = 0;
    bool is_upper = false;
  };

  std::vector<int> rows;
  std::vector<Bound> bounds;
  /// They can hold together, but not with integrality and the SOS sets.
  bool needs_integrality = false;
  /// Without any one member, the rest can hold. False if a stop came before that was shown.
  bool is_minimal = true;
};

/// The problem's first rows and columns, which the user wrote. The others belong to the columns' kinds.
struct Written {
  int rows = 0;
  int columns = 0;
};

/// A solution, if the problem turns out to have one. At a stop, the conflict is the smallest so far, and at first the
/// whole problem.
std::variant<Conflict, std::vector<double>> find_conflict(Problem problem, Written written, const Stop& stop);

}  // namespace bmc

// What goes into an LP, and what solving it yields. Every LP here is a minimisation.
#pragma once

#include <cstdint>
#include <vector>

#include "compiler/matrix/sparse_matrix.hpp"

namespace bmc {

/// `terms'x >= lower`
struct Inequality {
  std::vector<Term> terms;
  double lower = 0;
};

enum class LpStatus : std::uint8_t { optimal, infeasible, unbounded };

/// What the caller needs of an optimum.
enum class Demand : std::uint8_t {
  bound,     ///< A proved bound. The levels may miss the rows a little.
  solution,  ///< Levels that meet the rows, too.
  precise,   ///< All that the data can tell, at many times the cost.
};

enum class BasisStatus : std::uint8_t { basic, at_lower, at_upper, between };

struct Basis {
  std::vector<BasisStatus> columns;
  std::vector<BasisStatus> rows;
};

/// A dual is the objective's change for a unit more of the row's bound: positive where the lower bound holds, negative
/// where the upper one does.
struct LpSolution {
  std::vector<double> levels;
  std::vector<double> duals;
  std::vector<double> reduced_costs;
};

}  // namespace bmc

// The work arrays of a pivot. All the LPs on a thread share them, which keeps them in the cache.
#pragma once

#include <utility>
#include <vector>

#include "runtime/engines/simplex/dual_simplex.hpp"

namespace bmc {

struct DualSimplex::Scratch {
  Nonzeros<double> rho;        ///< The leaving row of the basis's inverse.
  Nonzeros<double> pivot_row;  ///< rho' [A I], over the nonbasic variables.
  Nonzeros<double> column;     ///< The entering column, solved.
  Nonzeros<double> solved;
  std::vector<Term> terms;
  std::vector<double> by_row;
  std::vector<double> by_variable;
  std::vector<double> sums;  ///< By column or by slot, and zero between uses.
  std::vector<BasicValue> values;
  std::vector<Breakpoint> breakpoints;

  /// What the pivots of a probe have overwritten, oldest first.
  struct Journal {
    struct Variable {
      int index = 0;
      Place place = Place::basic;
      double level = 0;
      double cost = 0;
    };
    std::vector<Variable> variables;
    Nonzeros<double> prices;
    std::vector<std::pair<int, int>> basics;
    std::vector<std::pair<int, BasicValue>> values;
    std::vector<BasicValue> all_values;  ///< Takes over once `values` is as long.
  } journal;
};

inline DualSimplex::Scratch& DualSimplex::scratch() {
  thread_local Scratch arrays;
  return arrays;
}

}  // namespace bmc

// Reduced-cost fixing. A column with reduced cost d raises an LP's bound by |d| for each step off its bound, so only
// so many steps can stay below the cutoff.
#pragma once

#include <vector>

#include "runtime/engines/search/branching.hpp"

namespace bmc {

class CostFixing {
 public:
  /// Reads the LP's optimum.
  explicit CostFixing(const Relaxation& relaxation);

  /// Those that it has not given before. `set_aside` falls to the least bound of what they exclude.
  std::vector<BoundChange> changes(double cutoff, double& set_aside);

 private:
  struct Priced {
    int column = 0;
    double price = 0;
    double from = 0;
    double steps = 0;  ///< That it may still take.
  };

  double bound_;
  std::vector<Priced> columns_;
};

}  // namespace bmc

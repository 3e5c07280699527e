// Chooses where the blocks are solved in the LP phase. The relaxed master's own optimum jumps from one extreme to
// another, and cuts made there say little about the region that matters.
#pragma once

#include <optional>
#include <vector>

#include "runtime/decomposition/master/master.hpp"

namespace bmc {

/// The best point so far that meets the master's rows and has feasible blocks, integral or not.
struct RelaxedIncumbent {
  std::vector<double> levels;
  double objective = infinity;
};

class Stabilizer {
 public:
  virtual ~Stabilizer() = default;
  /// None to take the master's optimum as it is.
  virtual std::optional<Proposal> separation_point(const Proposal& optimum, const RelaxedIncumbent& best) = 0;
};

}  // namespace bmc

// One run of CBC. Its answer is a claim: `search/mip.hpp` checks it.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "compiler/matrix/problem.hpp"
#include "runtime/machine/stop.hpp"
#include "runtime/numerics/lp_solution.hpp"
#include "runtime/numerics/tolerances.hpp"

namespace bmc {

struct MipResult {
  Status status = Status::optimal;
  std::vector<double> levels;  ///< The best point, if `objective` is finite.
  double objective = infinity;
  double bound = -infinity;
  std::int64_t nodes = 0;
  std::vector<double> duals;  ///< Only for an LP.
};

enum class CbcEffort : std::uint8_t {
  full,   ///< The `cbc` program's cuts and heuristics, without its preprocessing. One such run at a time.
  plain,  ///< Branching and a few root cuts. Quick to start, and safe on several threads.
};

/// Another search of the same problem, which takes turns with CBC. It is given CBC's best point, if any, and its bound
/// after every hundred pivots, and returns true to end the run. It must not throw.
using Rival = std::function<bool(std::span<const double> best, double bound)>;

/// Minimises a problem with integer columns and SOS sets, from the optimal basis of its relaxation.
MipResult run_cbc(const Problem& problem, const Basis& relaxed, Gap gap, CbcEffort effort, const Stop& stop,
                  const Rival& rival = {});

}  // namespace bmc

#include "runtime/decomposition/subproblem/subproblem.hpp"

#include "runtime/decomposition/subproblem/dual.hpp"
#include "runtime/decomposition/subproblem/interval.hpp"
#include "runtime/decomposition/subproblem/knapsack.hpp"
#include "runtime/decomposition/subproblem/paths.hpp"
#include "runtime/decomposition/subproblem/primal.hpp"

namespace bmc {

std::unique_ptr<Subproblem> make_subproblem(const Block& block, PathNetworks& networks, const Settings& settings,
                                            const Stop& stop) {
  if (settings.use_dual) return std::make_unique<DualSubproblem>(settings, stop);
  if (settings.shortcuts && !settings.feasibility_only) {
    if (IntervalSubproblem::suits(block)) return std::make_unique<IntervalSubproblem>(block, settings, stop);
    if (KnapsackSubproblem::suits(block)) return std::make_unique<KnapsackSubproblem>(block, settings, stop);
    if (PathSubproblem::suits(block)) return std::make_unique<PathSubproblem>(block, networks, settings, stop);
  }
  return std::make_unique<PrimalSubproblem>(settings, stop);
}

}  // namespace bmc

#include "runtime/driver/direct.hpp"

#include <cmath>

#include "runtime/decomposition/infeasibility.hpp"
#include "runtime/engines/mip.hpp"

namespace bmc {

Outcome solve_directly(const Problem& problem, Gap gap, const Stop& stop) {
  try {
    MipResult result = solve_mip(problem, gap, CbcEffort::full, stop);
    Outcome outcome{.status = result.status,
                    .objective = result.objective,
                    .bound = result.bound,
                    .levels = std::move(result.levels),
                    .duals = std::move(result.duals),
                    .nodes = result.nodes};
    if (outcome.status == Status::infeasible) outcome.reason = explain_infeasibility(problem, stop);
    const double size = std::max(1.0, std::abs(outcome.objective));
    const bool is_open =
        outcome.objective - outcome.bound > gap.allowance(outcome.objective) + (tolerance.check * size);
    if (outcome.status == Status::numerical_error || (outcome.status == Status::optimal && is_open)) {
      outcome.status = Status::numerical_error;
      outcome.reason = "the search ended with points that pass for integral and fail when rounded";
    }
    return outcome;
  } catch (const NumericalTrouble& trouble) {
    return {.status = Status::numerical_error, .reason = trouble.what()};
  }
}

}  // namespace bmc

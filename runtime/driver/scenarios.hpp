// Solves a two-stage program block by block, without ever building its deterministic equivalent.
#pragma once

#include "runtime/driver/solve.hpp"
#include "runtime/driver/two_stage.hpp"

namespace bmc {

/// Whether the orders can be carried out that way.
bool suits_scenarios(const Orders& orders);

/// The result's solution is that of the first stage, without marginals. A program with bounds that stand in for none
/// is solved as its deterministic equivalent after all, which can leave them out.
Result solve_scenarios(const std::string& name, TwoStage program, const Orders& orders, Reporter& reporter);

}  // namespace bmc

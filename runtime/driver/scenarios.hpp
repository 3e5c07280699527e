// Solves a two-stage program block by block, without ever building its deterministic equivalent.
#pragma once

#include "runtime/driver/solve.hpp"
#include "runtime/stochastic/two_stage.hpp"

namespace bmc {

/// Whether the orders can be carried out that way. Bounds that stand in for none can be left out only of the
/// deterministic equivalent, and only that can be solved whole.
bool suits_scenarios(const TwoStage& program, const Orders& orders);

/// Sends every event but the result. Its solution has only the levels of the deterministic equivalent's columns.
Result solve_scenarios(const std::string& name, TwoStage program, const Orders& orders, Reporter& reporter);

}  // namespace bmc

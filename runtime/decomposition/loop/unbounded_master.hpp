// Cuts off the rays of the relaxed master (Bonami, Salvagnin and Tramontani, as Coluna applies them).
//
// Along a ray d the blocks are solved with every finite side and bound at zero, and T d on the right. Their multipliers
// are feasible for the true duals too, so they give ordinary cuts, which rise along d as fast as the true cost does.
// At d = 0 this gives each theta its first bound.
#pragma once

#include <optional>

#include "runtime/decomposition/loop/run.hpp"
#include "runtime/decomposition/master/linear_master.hpp"

namespace bmc {

/// Evaluates `start` first, if given.
/// Returns an ending if it reaches one, and otherwise leaves the relaxed master with a finite optimum.
std::optional<Ending> bound_master(Run& run, LinearMaster& master, const std::optional<Proposal>& start);

}  // namespace bmc

// Benders on the relaxed master (McDaniel and Devine, 1977). Its cuts cost no branching, and hold for the integer
// master too. A master without integers is solved outright.
#pragma once

#include <optional>

#include "runtime/decomposition/loop/run.hpp"
#include "runtime/decomposition/master/linear_master.hpp"

namespace bmc {

/// Returns an ending if it reaches one. `heir`, if any, gets the cuts as well.
std::optional<Ending> lp_phase(Run& run, LinearMaster& master, const std::optional<Proposal>& start,
                               Master* heir = nullptr);

}  // namespace bmc

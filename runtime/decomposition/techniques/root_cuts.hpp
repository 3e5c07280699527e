// Rounds of Cgl's cuts on the relaxed master. They see the Benders cuts as rows, and so round those too.
#pragma once

#include "runtime/decomposition/loop/run.hpp"
#include "runtime/decomposition/master/linear_master.hpp"

namespace bmc {

/// Goes on while a round closes a fair share of the gap. The relaxed master must be bounded.
void cut_root(Run& run, LinearMaster& master);

}  // namespace bmc

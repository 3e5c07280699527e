// Cut and project (Bodur, Dash, Gunluk and Luedtke, 2017).
//
// Benders cuts cannot lift the master above the bound of the whole model's relaxation. So cuts that use the master's
// integrality are sought over the master's columns and those of one block, and become rows of that block. Its duals
// then carry them into the master. Each block is small, and the master never sees its columns.
#pragma once

#include "runtime/decomposition/loop/run.hpp"
#include "runtime/decomposition/master/linear_master.hpp"

namespace bmc {

/// False if a shortcut solves each block, which a cut would spoil.
bool can_cut_blocks(const Run& run);

/// Goes on while a round closes a fair share of the gap. The relaxed master must be bounded.
void cut_blocks(Run& run, LinearMaster& master);

}  // namespace bmc

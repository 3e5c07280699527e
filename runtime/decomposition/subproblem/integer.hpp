// A block with integer columns, under binary master columns (Laporte and Louveaux, 1993).
//
// Let p be the point, and dist(y) the number of the block's linking binaries in which y differs from it. If the block's
// relaxation gave the cut L(y), and the integer block costs Q at p, then
//
//   theta >= L(y) + (Q - L(p)) (1 - dist(y))
//
// is exact at p, and at most L(y) at every other binary point. If the block has no integer solution at p, the no-good
// cut is  0 >= 1 - dist(y).  Neither has multipliers.
#pragma once

#include <functional>
#include <optional>

#include "runtime/decomposition/cuts/cut.hpp"
#include "runtime/decomposition/settings.hpp"
#include "runtime/engines/engine.hpp"

namespace bmc {

/// A row of a block with integer columns, and a master column in it that is not binary.
struct UnfitLink {
  const Block* block = nullptr;
  int row = 0;
  int column = 0;
};
std::optional<UnfitLink> unfit_link(const Decomposition& parts);

/// Throws ModelError unless every block with integer columns depends on binaries alone.
void check_integer_blocks(const Decomposition& parts, const Settings& settings);

using MipSolver = std::function<MipResult(const Problem&, const Stop&)>;

/// Refines an optimal answer at a binary point, be it the relaxation's or an earlier call's. The value is then that of
/// an integer solution, and the cut reaches the bound that `solver` proved. Throws Stopped and NumericalTrouble.
void solve_integer_block(const Block& block, const Query& query, const MipSolver& solver, BlockAnswer& answer,
                         const Stop& stop);

}  // namespace bmc

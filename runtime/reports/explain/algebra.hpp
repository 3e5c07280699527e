// Problems written out as algebra.
#pragma once

#include "runtime/reports/explain/notation.hpp"

namespace bmc::explain {

/// A problem in its own sense.
void write_whole(Page& page, const Problem& problem);

/// The master, then the blocks with the master's variables on the right of their rows.
void write_decomposition(Page& page, const Notation& notation);

void write_block_lp(Page& page, const Notation& notation, const Block& block);

/// The LP that the block is at these levels of the master.
void write_block_at(Page& page, const Notation& notation, const Block& block, std::span<const double> levels);

/// With the master's terms on the right.
Pieces block_row(Page& page, const Notation& notation, const Block& block, int row);

}  // namespace bmc::explain

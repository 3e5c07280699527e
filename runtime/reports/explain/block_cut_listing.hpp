// The rows that `block-cuts` adds, each with the rows that it follows from and the argument.
#pragma once

#include <span>

#include "runtime/decomposition/observer.hpp"
#include "runtime/reports/explain/notation.hpp"

namespace bmc::explain {

void write_block_cuts(Page& page, const Notation& notation, std::span<const BlockCut> cuts);

}  // namespace bmc::explain

// The user's cuts, as the master has them.
#pragma once

#include <optional>

#include "runtime/decomposition/own/user_part.hpp"
#include "runtime/reports/explain/notation.hpp"

namespace bmc::explain {

void write_own_cut(Page& page, const Notation& notation, const OwnCut& cut);
/// None unless it bounds one group's theta from below, or has no theta.
std::optional<Cut> as_benders_cut(const Notation& notation, const OwnCut& cut);

}  // namespace bmc::explain

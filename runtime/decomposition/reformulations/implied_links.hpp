// The strong formulation, from the weak one.
//
// A row  sum_j a_j x_j <= k y  with a binary y and all a_j, x_j >= 0 switches each x_j off with y. If x_j has the
// upper bound u_j, of its own, from a row without master columns or from flow_bounds.hpp, then  x_j <= u_j y  loses no
// optimum, and cuts off fractional ones where a_j u_j < k.
#pragma once

#include <cstdint>
#include <optional>

#include "runtime/decomposition/decomposition.hpp"

namespace bmc {

/// Adds those rows to the blocks, for each x that has no row as tight yet, and returns their number.
std::int64_t add_implied_links(Decomposition& parts);

/// The column y and the capacity k, if the row has the form above.
std::optional<Term> switch_of(const Problem& master, const Block& block, int row);

}  // namespace bmc

// A block's answer, and its cut as the sum of a term for each multiplier: the formula of cut.hpp, line by line.
#pragma once

#include <span>
#include <string>

#include "runtime/reports/explain/notation.hpp"

namespace bmc::explain {

/// `x(a) = 1, x(c) = 2.5, the rest 0`.
void write_levels(Page& page, std::span<const double> levels, const NameOf& name_of);

/// `estimate` is what the master's cuts made of the block's value, or infinite. Returns whether it wrote a cut.
bool write_answer(Page& page, const Notation& notation, int index, const Query& query, const BlockAnswer& answer,
                  double estimate);

}  // namespace bmc::explain

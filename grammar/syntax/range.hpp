// Ranges of labels: `p1*p20`, `a01*a10`, `10u*1u`, `a*d`.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "grammar/syntax/scanner.hpp"

namespace bmc::grammar {

/// Interns the labels from `first` to `last`, in that order. Errors point at `written`.
std::vector<ast::LabelId> spell_out_range(Scanner& in, std::string_view first, std::string_view last,
                                          std::string_view written);

/// A quick look at the stars of a text. It cannot tell a range from a product, so it may say yes in vain.
bool may_exceed_range_limits(std::string_view text, std::size_t spelled_out);

}  // namespace bmc::grammar

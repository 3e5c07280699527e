// MPS, in any layout.
#pragma once

#include <string_view>

#include "runtime/formats/matrix_model.hpp"

namespace bmc {

/// MPS has no portable way to say "maximise", so bmc negates such an objective and leaves this comment on the first
/// line.
inline constexpr std::string_view negated_objective_comment = "* A maximisation, written with its objective negated.";

/// Throws InputError.
MatrixModel read_mps(const TextFile& file);

}  // namespace bmc

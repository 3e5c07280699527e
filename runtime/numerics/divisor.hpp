// The step of which some numbers are all whole multiples.
#pragma once

#include <span>

namespace bmc {

/// The greatest one, up to the rounding of the values. 0 if there is none that rounding could not have made.
double common_divisor(std::span<const double> values);

}  // namespace bmc

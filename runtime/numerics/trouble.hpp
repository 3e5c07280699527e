// A result failed its check, and so did every remedy at hand. Whoever catches this may have another.
#pragma once

#include <stdexcept>

namespace bmc {

struct NumericalTrouble : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace bmc

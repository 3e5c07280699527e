// `--sweep`: the values of compile-time variables for which a file is run.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "grammar/parse.hpp"

namespace bmc {

struct SweepAxis {
  std::string name;
  std::vector<std::string> values;
};

/// Reads `NAME=A,B,C`. Throws ModelError.
SweepAxis parse_sweep(std::string_view text, std::span<const SweepAxis> earlier);
/// Every combination, the last axis varying fastest. Without axes, one that defines nothing.
std::vector<Definitions> grid_of(std::span<const SweepAxis> axes);
/// `N=3, SEED=1`
std::string label_of(const Definitions& point);

}  // namespace bmc

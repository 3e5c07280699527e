// A scenario tree as SMPS. The core holds the mean of each number. Independent stages become a block each, and any
// other tree a list of scenarios.
#pragma once

#include <string>
#include <vector>

#include "runtime/stochastic/tree.hpp"

namespace bmc {

struct SmpsTexts {
  std::string core;
  std::string time;
  std::string stoch;
};

/// Throws ModelError if there are too many scenarios to list.
SmpsTexts smps_texts(const ScenarioTree& tree, Sense sense, const std::string& title,
                     std::vector<std::string> comments);

}  // namespace bmc

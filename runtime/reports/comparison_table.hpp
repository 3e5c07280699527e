// What `--compare` prints.
#pragma once

#include <string>

#include "runtime/driver/comparison.hpp"
#include "runtime/reports/terminal.hpp"

namespace bmc {

/// A row for each run, then why any was left out, and whether they agree.
std::string comparison_table(const Comparison& comparison, Screen screen);

}  // namespace bmc

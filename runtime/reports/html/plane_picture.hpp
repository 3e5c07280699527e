// The picture for a master with two columns, which page/plane.js draws from its rows and its trail.
#pragma once

#include <string>

#include "runtime/reports/html/trail.hpp"

namespace bmc::html {

/// `sign` is -1 for a maximisation.
std::string plane_json(const Problem& master, const Trail& trail, double sign);

}  // namespace bmc::html

// `auto`: chooses the mode and the switches from the matrix's structure.
#pragma once

#include <span>

#include "compiler/solve_request.hpp"
#include "runtime/decomposition/observer.hpp"

namespace bmc {

/// Sets whatever is not among the options `given`, and tells the observer what it chose and why.
Settings choose_settings(const Decomposition& parts, std::span<const OptionSetting> given, Observer& observer);

}  // namespace bmc

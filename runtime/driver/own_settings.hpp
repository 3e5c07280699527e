// What the user's own cuts ask of the options.
#pragma once

#include <span>
#include <vector>

#include "compiler/solve_request.hpp"
#include "runtime/decomposition/settings.hpp"

namespace bmc {

/// Options to go before those `given`, so that `auto` chooses nothing that the cuts would defeat.
std::vector<OptionSetting> defaults_for_own_cuts(const SolveRequest& request, std::span<const OptionSetting> given);
/// Throws ModelError, with the remedy, for a mode or an option that cannot honour them.
void check_own_cuts(const SolveRequest& request, const Settings& settings);

}  // namespace bmc

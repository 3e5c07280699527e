// What the property tests share. BMC_DRAWS sets the number of draws and BMC_FIRST_DRAW the first seed, for a long run
// or to repeat one draw.
#pragma once

#include <string>
#include <vector>

#include "tests/runtime/support/random_model.hpp"

namespace bmc::test {

/// `pinned`, which once failed, and then the run of seeds.
std::vector<int> seeds_to_draw(std::vector<int> pinned, int draws);

/// A Benders mode first, then its switches.
std::vector<OptionSetting> random_options(Dice& dice);

/// Each installed one in turn.
OptionSetting solver_of_draw(int seed);

std::string describe(const SolveRequest& request, const std::vector<OptionSetting>& options);

}  // namespace bmc::test

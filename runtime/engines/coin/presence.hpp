// Whether CBC, Clp and Cgl may be called. The page has none of them, and `BMC_COIN=off` does without them too.
#pragma once

#include <string>

namespace bmc {

bool has_coin();
/// Their versions, or why they are missing.
std::string describe_coin();

}  // namespace bmc

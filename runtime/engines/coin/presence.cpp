#include "runtime/engines/coin/presence.hpp"

#include <CbcConfig.h>
#include <ClpConfig.h>

#include <cstdlib>
#include <string_view>

namespace bmc {

bool has_coin() {
  static const char* const setting = std::getenv("BMC_COIN");
  return setting == nullptr || std::string_view(setting) != "off";
}

std::string describe_coin() { return has_coin() ? "CBC " CBC_VERSION ", Clp " CLP_VERSION : "no CBC: BMC_COIN is off"; }

}  // namespace bmc

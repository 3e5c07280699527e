// The files of page/, joined into one by CMake.
#pragma once

#include <string_view>

namespace bmc::html {

/// It has `{{data}}` where the JSON goes.
std::string_view page();

}  // namespace bmc::html

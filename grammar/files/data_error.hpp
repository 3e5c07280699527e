// A fault in a data file, or in reaching one. Whoever asked for the file adds the place in the model.
#pragma once

#include <stdexcept>
#include <string>
#include <utility>

namespace bmc {

struct DataError : std::runtime_error {
  DataError(const std::string& cause, std::string advice) : std::runtime_error(cause), remedy(std::move(advice)) {}
  std::string remedy;
};

}  // namespace bmc

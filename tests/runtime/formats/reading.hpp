// What the tests of the readers share.
#pragma once

#include <string>
#include <vector>

#include "runtime/formats/lp_reader.hpp"
#include "runtime/formats/mps_reader.hpp"

namespace bmc::test {

using Numbers = std::vector<double>;

inline MatrixModel from_mps(const std::string& text) { return read_mps(TextFile("m.mps", text)); }
inline MatrixModel from_lp(const std::string& text) { return read_lp(TextFile("m.lp", text)); }

inline std::string replaced(std::string text, const std::string& old, const std::string& fresh) {
  return text.replace(text.find(old), old.size(), fresh);
}

template <class Read>
std::string first_line_of_error(const Read& read) {
  try {
    read();
  } catch (const InputError& error) {
    const std::string message = error.what();
    return message.substr(0, message.find('\n'));
  }
  return "no error";
}

}  // namespace bmc::test

// `std::from_chars` for a double, which the WebAssembly toolchain's standard library lacks.
#pragma once

#include <charconv>

#ifdef __EMSCRIPTEN__
#include <fast_float/fast_float.h>
#endif

namespace bmc {

inline std::from_chars_result read_double(const char* begin, const char* end, double& value) {
#ifdef __EMSCRIPTEN__
  const auto [stop, error] = fast_float::from_chars(begin, end, value);
  return {stop, error};
#else
  return std::from_chars(begin, end, value);
#endif
}

}  // namespace bmc

// Numbers in binary files, with the low byte first.
#pragma once

#include <bit>
#include <cstring>
#include <string>

namespace bmc::data {

static_assert(std::endian::native == std::endian::little);

template <class Number>
Number number_at(const char* bytes) {
  Number value{};
  std::memcpy(&value, bytes, sizeof value);
  return value;
}

template <class Number, class Given>
void append(std::string& bytes, Given given) {
  const auto value = static_cast<Number>(given);
  bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
}

}  // namespace bmc::data

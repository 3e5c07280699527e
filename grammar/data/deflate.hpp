// Deflate, as zip archives and GDX files hold it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace bmc::data {

enum class Wrapping : std::uint8_t { none, zlib };

std::string deflated(std::string_view bytes, Wrapping wrapping);
/// None if the bytes are damaged, or unpack to more than `most`.
std::optional<std::string> inflated(std::string_view bytes, Wrapping wrapping, std::size_t most);
std::uint32_t checksum_of(std::string_view bytes);

}  // namespace bmc::data

// The page has no zlib, and takes Boost's port of it.
#include "grammar/data/deflate.hpp"

#include <boost/beast/zlib.hpp>
#include <boost/crc.hpp>

namespace bmc::data {
namespace {

namespace zlib = boost::beast::zlib;

/// Adler's, with its high byte first.
std::string trailer_of(std::string_view bytes) {
  constexpr std::uint32_t prime = 65521;
  std::uint32_t sum = 1;
  std::uint32_t sum_of_sums = 0;
  for (const char byte : bytes) {
    sum = (sum + static_cast<unsigned char>(byte)) % prime;
    sum_of_sums = (sum_of_sums + sum) % prime;
  }
  return {static_cast<char>(sum_of_sums >> 8U), static_cast<char>(sum_of_sums), static_cast<char>(sum >> 8U),
          static_cast<char>(sum)};
}

}  // namespace

std::string deflated(std::string_view bytes, Wrapping wrapping) {
  zlib::deflate_stream stream;
  std::string packed(zlib::deflate_upper_bound(bytes.size()), 0);
  zlib::z_params ends{
      .next_in = bytes.data(), .avail_in = bytes.size(), .next_out = packed.data(), .avail_out = packed.size()};
  boost::system::error_code end_of_stream;
  stream.write(ends, zlib::Flush::finish, end_of_stream);
  packed.resize(ends.total_out);
  return wrapping == Wrapping::zlib ? "\x78\x9c" + packed + trailer_of(bytes) : packed;
}

std::optional<std::string> inflated(std::string_view bytes, Wrapping wrapping, std::size_t most) {
  if (wrapping == Wrapping::zlib && bytes.size() < 6) return std::nullopt;
  const std::string padded =
      std::string(bytes.substr(wrapping == Wrapping::zlib ? 2 : 0)) + std::string(4, 0);  // It looks ahead.
  std::string plain(most + 1, 0);
  zlib::z_params ends{
      .next_in = padded.data(), .avail_in = padded.size(), .next_out = plain.data(), .avail_out = plain.size()};
  boost::system::error_code error;
  zlib::inflate_stream().write(ends, zlib::Flush::sync, error);
  if (error != zlib::error::end_of_stream || ends.total_out > most) return std::nullopt;
  plain.resize(ends.total_out);
  if (wrapping == Wrapping::zlib && !bytes.ends_with(trailer_of(plain))) return std::nullopt;
  return plain;
}

std::uint32_t checksum_of(std::string_view bytes) {
  boost::crc_32_type sum;
  sum.process_bytes(bytes.data(), bytes.size());
  return sum.checksum();
}

}  // namespace bmc::data

#include "grammar/data/deflate.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <memory>
#include <new>

namespace bmc::data {
namespace {

int window_of(Wrapping wrapping) { return wrapping == Wrapping::zlib ? MAX_WBITS : -MAX_WBITS; }

void connect(z_stream& stream, std::string_view in, std::string& out) {
  stream.next_in = reinterpret_cast<const Bytef*>(in.data());
  stream.avail_in = static_cast<uInt>(in.size());
  stream.next_out = reinterpret_cast<Bytef*>(out.data());
  stream.avail_out = static_cast<uInt>(out.size());
}

}  // namespace

std::string deflated(std::string_view bytes, Wrapping wrapping) {
  constexpr int memory_level = 8;
  z_stream stream{};
  if (deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, window_of(wrapping), memory_level, Z_DEFAULT_STRATEGY) != Z_OK)
    throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, deflateEnd);
  std::string packed(deflateBound(&stream, bytes.size()), 0);
  connect(stream, bytes, packed);
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  return packed;
}

std::optional<std::string> inflated(std::string_view bytes, Wrapping wrapping, std::size_t most) {
  z_stream stream{};
  if (inflateInit2(&stream, window_of(wrapping)) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
  std::string plain(most + 1, 0);
  connect(stream, bytes, plain);
  if (inflate(&stream, Z_FINISH) != Z_STREAM_END || stream.total_out > most) return std::nullopt;
  plain.resize(stream.total_out);
  return plain;
}

std::uint32_t checksum_of(std::string_view bytes) {
  return crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
}

}  // namespace bmc::data

// GAMS's data exchange files, versions 5 to 7. The format is that of GAMS's open library, github.com/GAMS-dev/gdx.
//
// A header leads to sections: each symbol's records, the symbols, the sets' texts, the labels, the acronyms and the
// domains' names. A compressed section is a row of blocks. Records are sorted, and each gives only the indices that
// differ from those before it.
#pragma once

#include <array>
#include <string>

#include "grammar/data/dataset.hpp"
#include "grammar/numbers/extended.hpp"

namespace bmc::data {

/// Records are decoded when they are scanned. Throws DataError.
Dataset read_gdx(std::string name, std::string bytes);
/// Throws DataError for a label of more than 255 bytes.
std::string gdx_bytes(const Dataset& data, bool compresses);

/// By `GDXCOMPRESS=1` in the environment, as in GAMS.
bool is_compression_wanted();

namespace gdx {

/// The sizes and the byte order of three numbers, and the signature.
inline constexpr std::string_view opening{
    "\x02\x34\x12\x04\x78\x56\x34\x12\x08\x18\x2d\x44\x54\xfb\x21\x09\x40\x7b\x07GAMSGDX"};
inline constexpr int index_mark = 19510624;
inline constexpr std::size_t block_size = std::size_t{32} * 1024;
inline constexpr int end_of_records = 255;
/// A value is the position of one of these, or else their number and then a double.
inline constexpr std::array short_values{undf_value, na_value, infinity, -infinity, eps_value,
                                         0.0,        1.0,      -1.0,     0.5,       2.0};

/// The bytes of an index that has this range.
constexpr int width_of(std::int64_t least, std::int64_t most) {
  const std::int64_t count = most - least + 1;
  return count <= 0 || count > 65535 ? 4 : count > 255 ? 2 : 1;
}

}  // namespace gdx
}  // namespace bmc::data

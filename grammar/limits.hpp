// Bounds on the input, far above real use. Past one, the file is refused with a position.
#pragma once

#include <cstddef>

namespace bmc::grammar {

/// Brackets and signs inside one another. It bounds the recursion of the parser and of all that walks the tree.
inline constexpr int max_nesting = 200;
/// That are reported of one file.
inline constexpr std::size_t max_errors = 20;
inline constexpr std::size_t max_include_depth = 40;
inline constexpr std::size_t max_includes = 100'000;
inline constexpr std::size_t max_range_length = 10'000'000;
/// Labels in the key of one row or heading. The compiler allows fewer; this bounds the copying in a table.
inline constexpr std::size_t max_key_parts = 100;
/// All ranges together. A label takes up to 200 bytes while the file is read.
inline constexpr std::size_t max_range_labels = 12'000'000;
/// Macro calls inside one another.
inline constexpr int max_macro_depth = 100;
/// Of a compile-time variable's value, and of what one macro call becomes.
inline constexpr std::size_t max_value_bytes = std::size_t{1} << 20;
inline constexpr std::size_t max_jumps = 100'000;
/// The text that substitutions, macros, jumps and repeated includes add to the reading, beyond 8 times the files' size.
inline constexpr std::size_t max_repeated_bytes = std::size_t{1} << 26;
/// Of one file, and of the whole text after the directives have run. Offsets have 32 bits.
inline constexpr std::size_t max_text_bytes = std::size_t{1} << 29;

/// Of a workbook, and of one section of a GDX file.
inline constexpr std::size_t max_unpacked_bytes = std::size_t{1} << 30;
/// Of all that the directives write.
inline constexpr std::size_t max_echoed_bytes = std::size_t{1} << 30;

}  // namespace bmc::grammar

// Colour and alignment, for text that people read.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/solve_request.hpp"
#include "grammar/diagnostic.hpp"

namespace bmc {

/// What a stream leads to. `none` is a file, a pipe or a terminal that cannot redraw a line.
enum class Screen : std::uint8_t { none, plain, colour };

/// `term` and `no_color` are the environment's TERM and NO_COLOR, or null.
Screen screen_for(bool is_terminal, const char* term, const char* no_color);

enum class Ink : std::uint8_t { plain, bold, faint, accent, good, warning, bad };

Ink ink_of(Status status);
std::string painted(std::string_view text, Ink ink, Screen screen);

/// With a blank for each tab or line end, and `?` for what else could drive the terminal.
std::string on_one_line(std::string_view text);
/// `m.bmod:12`
std::string place_of(const Location& location);

/// The columns that UTF-8 text takes on a terminal.
std::size_t display_width(std::string_view text);

using Cells = std::vector<std::string>;

/// A line for each row. `sides` has an `l` or an `r` for each column. A cell that ends its row on the left, or is very
/// long, does not widen its column.
std::vector<std::string> aligned(const std::vector<Cells>& rows, std::string_view sides);

}  // namespace bmc

#include "runtime/reports/terminal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "grammar/characters.hpp"

namespace bmc {

Screen screen_for(bool is_terminal, const char* term, const char* no_color) {
  if (!is_terminal || (term != nullptr && std::string_view(term) == "dumb")) return Screen::none;
  return no_color != nullptr && *no_color != '\0' ? Screen::plain : Screen::colour;
}

Ink ink_of(Status status) {
  return status == Status::optimal || status == Status::converged ? Ink::good
         : status == Status::numerical_error                      ? Ink::bad
                                                                  : Ink::warning;
}

std::string painted(std::string_view text, Ink ink, Screen screen) {
  constexpr std::array<std::string_view, 7> codes{"", "1", "2", "36", "32", "33", "1;31"};
  if (screen != Screen::colour || ink == Ink::plain) return std::string(text);
  return fmt::format("\x1b[{}m{}\x1b[0m", codes.at(static_cast<std::size_t>(ink)), text);
}

std::string on_one_line(std::string_view text) {
  std::string line(text);
  for (char& c : line) c = c == '\t' || c == '\n' ? ' ' : grammar::is_control(c) ? '?' : c;
  return line;
}

std::string place_of(const Location& location) {
  return fmt::format("{}:{}", on_one_line(location.file), location.line);
}

std::size_t display_width(std::string_view text) {
  // fmt knows the width of each character, and shows it by how much it pads.
  const std::size_t room = 2 * text.size();
  return room - (fmt::format("{:<{}}", text, room).size() - text.size());
}

std::vector<std::string> aligned(const std::vector<Cells>& rows, std::string_view sides) {
  constexpr std::size_t widest = 60;
  const auto runs_free = [&](const Cells& row, std::size_t k) { return k + 1 == row.size() && sides[k] == 'l'; };
  std::vector<std::size_t> widths(sides.size());
  for (const Cells& row : rows) {
    for (std::size_t k = 0; k < row.size(); ++k) {
      const std::size_t width = display_width(row[k]);
      if (!runs_free(row, k) && width <= widest) widths[k] = std::max(widths[k], width);
    }
  }
  std::vector<std::string> lines;
  for (const Cells& row : rows) {
    std::string& line = lines.emplace_back();
    for (std::size_t k = 0; k < row.size(); ++k) {
      if (k > 0) line += "  ";
      line += sides[k] == 'l' ? fmt::format("{:<{}}", row[k], widths[k]) : fmt::format("{:>{}}", row[k], widths[k]);
    }
    line.erase(line.find_last_not_of(' ') + 1);
  }
  return lines;
}

}  // namespace bmc

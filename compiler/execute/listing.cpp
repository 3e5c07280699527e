#include "compiler/execute/listing.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "compiler/evaluate/arithmetic.hpp"

namespace bmc::compiler {
namespace {

std::string short_number(double value) {
  return std::isfinite(value) ? fmt::format("{:.10g}", value + 0.0) : number_text(value);
}

template <class Line>
std::string list_blocks(const std::vector<Block>& blocks, std::string_view title, double most, const Line& line) {
  std::string text;
  for (const Block& block : blocks) {
    text += fmt::format("---- {} {}{}\n", title, block.name, block.keys.empty() ? ": none" : "");
    int shown = 0;
    for (; shown < std::ssize(block.keys) && shown < most; ++shown) text += line(block.first + shown);
    if (shown < std::ssize(block.keys)) text += fmt::format("... and {} more\n", block.keys.size() - shown);
  }
  return text;
}

}  // namespace

std::string list_rows(const Problem& problem, const Layout& layout, double most) {
  return list_blocks(layout.rows, "EQUATION", most, [&](int row) {
    std::string line = problem.row_name(row) + "..";
    for (bool is_first = true; const auto& [column, value] : problem.rows[row]) {
      const char* const sign = std::exchange(is_first, false) ? (value < 0 ? " -" : " ") : value < 0 ? " - " : " + ";
      line += sign + (std::abs(value) == 1 ? "" : short_number(std::abs(value)) + "*") + problem.column_name(column);
    }
    const double lower = problem.row_lower[row];
    const double upper = problem.row_upper[row];
    const char relation = lower == upper ? 'e' : std::isfinite(lower) ? 'g' : std::isfinite(upper) ? 'l' : 'n';
    return fmt::format("{}{} ={}= {};\n", line, problem.rows[row].empty() ? " 0" : "", relation,
                       short_number(relation == 'n'   ? 0
                                    : relation == 'l' ? upper
                                                      : lower));
  });
}

std::string list_columns(const Problem& problem, const Layout& layout, std::span<const double> levels, double most) {
  const SparseMatrix columns = problem.rows.transposed(problem.column_count());
  return list_blocks(layout.columns, "VARIABLE", most, [&](int column) {
    std::string lines = fmt::format("{}  (.lo, .l, .up = {}, {}, {})\n", problem.column_name(column),
                                    short_number(problem.lower[column]), short_number(levels[column]),
                                    short_number(problem.upper[column]));
    for (const auto& [row, value] : columns[column])
      lines += fmt::format("{:>14}  {}\n", short_number(value), problem.row_name(row));
    return lines;
  });
}

}  // namespace bmc::compiler

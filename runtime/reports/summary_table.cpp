#include "runtime/reports/summary_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "runtime/driver/options.hpp"
#include "runtime/reports/cells.hpp"
#include "runtime/reports/wording.hpp"

namespace bmc {

void SummaryTable::on_cycle(const Cycle& cycle) {
  current_.cuts += cycle.optimality_cuts + cycle.feasibility_cuts + cycle.own_cuts;
  current_.root_bound = cycle.root_bound;
}

void SummaryTable::on_result(const Problem& /*written*/, const Result& result) {
  Row& row = rows_.emplace_back(current_);
  row.status = result.status;
  row.objective = result.objective;
  row.cycles = result.iterations;
  row.nodes = result.nodes;
  row.seconds = result.seconds;
  if (std::isnan(row.root_bound) && row.nodes <= 1) row.root_bound = result.bound;
}

template <class Text, class Number>
std::vector<Cells> SummaryTable::cells(const Text& text_of, const Number& number_of) const {
  std::vector<Cells> table{
      {"run", "model", "mode", "status", "objective", "root bound", "cycles", "cuts", "nodes", "seconds"}};
  for (const Row& row : rows_) {
    table.push_back({text_of(row.label), text_of(row.model), text_of(to_string(row.mode)),
                     text_of(to_string(row.status)), number_of(row.objective), number_of(row.root_bound),
                     fmt::to_string(row.cycles), fmt::to_string(row.cuts), fmt::to_string(row.nodes),
                     fmt::format("{:.3f}", row.seconds)});
  }
  return table;
}

std::string SummaryTable::text(Screen screen) const {
  std::string text;
  for (const std::string& line : aligned(cells(on_one_line, [](double value) { return number(value); }), "llllrrrrrr"))
    text += painted(line, text.empty() ? Ink::bold : Ink::plain, screen) + '\n';
  return text;
}

std::string SummaryTable::csv() const {
  std::string text;
  for (const Cells& row : cells(csv_text, csv_number)) text += fmt::format("{}\n", fmt::join(row, ","));
  return text;
}

std::string SummaryTable::latex() const {
  std::string rows;
  for (const Cells& row : cells(latex_text, latex_number))
    rows += fmt::format("{} \\\\\n{}", fmt::join(row, " & "), rows.empty() ? "\\hline\n" : "");
  return "\\begin{tabular}{llllrrrrrr}\n\\hline\n" + rows + "\\hline\n\\end{tabular}\n";
}

}  // namespace bmc

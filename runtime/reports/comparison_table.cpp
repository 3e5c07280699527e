#include "runtime/reports/comparison_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "runtime/reports/wording.hpp"

namespace bmc {
namespace {

std::string seconds(double time) { return fmt::format("{:.3f}", time); }

Cells cells_of(const ComparedRun& run) {
  const Result& result = *run.result;
  const auto if_decomposed = [&](const std::string& cell) { return run.mode == Mode::direct ? "-" : cell; };
  return {run.label,
          std::string(to_string(result.status)),
          number(result.objective),
          percentage(relative_gap(result.objective, result.bound)),
          if_decomposed(fmt::to_string(result.iterations)),
          if_decomposed(fmt::to_string(run.cuts)),
          fmt::to_string(result.nodes),
          if_decomposed(seconds(run.master_seconds)),
          if_decomposed(seconds(run.sub_seconds)),
          seconds(result.seconds)};
}

std::string claim(const ComparedRun& run) {
  const Result& result = *run.result;
  if (!result.solution)
    return fmt::format("{} ends {} with the bound {}", run.label, to_string(result.status), number(result.bound));
  return fmt::format("{} finds {} with the bound {}", run.label, number(result.objective), number(result.bound));
}

std::string verdict(const Comparison& comparison, Screen screen) {
  std::string text;
  for (const auto& [a, b] : comparison.disagreements()) {
    text += fmt::format("{}   {}, but {}\n", painted("DISAGREE", Ink::bad, screen), claim(*a), claim(*b));
  }
  if (!text.empty()) return text;
  const auto ran =
      std::ranges::count_if(comparison.runs, [](const ComparedRun& run) { return run.result.has_value(); });
  const auto finished = std::ranges::count_if(comparison.runs, &ComparedRun::has_finished);
  if (ran < 2) return "verdict    nothing to compare\n";
  if (finished < ran)
    return fmt::format("verdict    no contradiction, but {} of {} runs did not finish\n", ran - finished, ran);
  return fmt::format("verdict    {}\n", painted(fmt::format("all {} runs agree", ran), Ink::good, screen));
}

}  // namespace

std::string comparison_table(const Comparison& comparison, Screen screen) {
  std::vector<Cells> rows{{"run", "status", "objective", "gap", "cycles", "cuts", "nodes", "master", "sub", "time"}};
  std::vector<Ink> inks{Ink::bold};
  std::string remarks;
  for (const ComparedRun& run : comparison.runs) {
    if (!run.choice.empty()) remarks += fmt::format("note       {} chose {}\n", run.label, run.choice);
    if (!run.result) {
      remarks += fmt::format("left out   {}: {}\n", run.label, run.refusal);
      continue;
    }
    if (run.result->status == Status::numerical_error)
      remarks += fmt::format("note       {}: {}\n", run.label, run.result->reason);
    rows.push_back(cells_of(run));
    inks.push_back(run.has_finished() ? Ink::plain : ink_of(run.result->status));
  }
  std::string text = "\n";
  const std::vector<std::string> lines = aligned(rows, "llrrrrrrrr");
  for (std::size_t k = 0; k < lines.size(); ++k) text += painted(lines[k], inks[k], screen) + '\n';
  return text + '\n' + remarks + verdict(comparison, screen);
}

}  // namespace bmc

#include "runtime/reports/iteration_table.hpp"

#include <absl/strings/ascii.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "runtime/driver/options.hpp"
#include "runtime/reports/wording.hpp"

namespace bmc {
namespace {

std::string csv_number(double value) {
  constexpr int digits = 15;
  return std::isfinite(value) ? number(value, digits) : "";
}

std::string latex_number(double value) {
  if (std::isinf(value)) return value > 0 ? R"($\infty$)" : R"($-\infty$)";
  const std::string digits = number(value);
  const std::size_t e = digits.find('e');
  if (e == std::string::npos) return "$" + digits + "$";
  return fmt::format(R"(${} \cdot 10^{{{}}}$)", digits.substr(0, e), std::stoi(digits.substr(e + 1)));
}

std::string latex_text(std::string_view text) {
  std::string printable(text);
  std::ranges::replace_if(printable, [](char letter) { return absl::ascii_iscntrl(letter); }, ' ');
  return absl::StrReplaceAll(printable, {{"\\", R"(\textbackslash{})"},
                                         {"~", R"(\textasciitilde{})"},
                                         {"^", R"(\textasciicircum{})"},
                                         {"<", R"(\textless{})"},
                                         {">", R"(\textgreater{})"},
                                         {"|", R"(\textbar{})"},
                                         {"{", R"(\{)"},
                                         {"}", R"(\})"},
                                         {"$", R"(\$)"},
                                         {"&", R"(\&)"},
                                         {"#", R"(\#)"},
                                         {"%", R"(\%)"},
                                         {"_", R"(\_)"},
                                         {"--", "-{}-"}});
}

std::string latex_caption(std::string_view text) {
  return fmt::format("\\multicolumn{{7}}{{l}}{{{}}} \\\\\n", latex_text(text));
}

}  // namespace

std::string csv_text(std::string_view text) {
  const bool is_word = !text.empty() && absl::ascii_isalpha(text.front());
  return fmt::format(R"("{}{}")", is_word ? "" : "'", absl::StrReplaceAll(std::string(text), {{"\"", "\"\""}}));
}

std::string_view IterationTable::Solve::run() const { return label.empty() ? to_string(plan.mode) : label; }

std::string IterationTable::csv() const {
  std::string text =
      "cycle,LB,UB,gap,optimality_cuts,feasibility_cuts,seconds,master_seconds,sub_seconds,nodes,solve,model,run,"
      "notes\n";
  int count = 0;
  for (const Solve& solve : solves_) {
    const std::string notes = solve.plan.notes.empty() ? "" : csv_text(absl::StrJoin(solve.plan.notes, " "));
    const std::string source =
        fmt::format("{},{},{},{}", ++count, csv_text(solve.plan.model), csv_text(solve.run()), notes);
    for (const Cycle& cycle : solve.cycles) {
      text += fmt::format("{},{},{},{},{},{},{:.6f},{:.6f},{:.6f},{},{}\n", cycle.number, csv_number(cycle.lower),
                          csv_number(cycle.upper), csv_number(relative_gap(cycle, solve.plan.sense)),
                          cycle.optimality_cuts, cycle.feasibility_cuts, cycle.elapsed, cycle.master_seconds,
                          cycle.sub_seconds, cycle.nodes, source);
    }
  }
  return text;
}

std::string IterationTable::latex() const {
  std::string text;
  for (const Solve& solve : solves_) {
    if (!text.empty()) text += '\n';
    text += "\\begin{tabular}{rrrrrrr}\n";
    text += latex_caption(fmt::format("{}: {}", solve.plan.model, solve.run()));
    for (const std::string& note : solve.plan.notes) text += latex_caption(note);
    text += "\\hline\ncycle & LB & UB & gap & opt cuts & feas cuts & time (s) \\\\\n\\hline\n";
    for (const Cycle& cycle : solve.cycles) {
      text += fmt::format("{} & {} & {} & {} & {} & {} & {:.2f} \\\\\n", cycle.number, latex_number(cycle.lower),
                          latex_number(cycle.upper), latex_text(percentage(relative_gap(cycle, solve.plan.sense))),
                          cycle.optimality_cuts, cycle.feasibility_cuts, cycle.elapsed);
    }
    text += "\\hline\n\\end{tabular}\n";
  }
  return text;
}

}  // namespace bmc

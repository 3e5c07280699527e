#include "runtime/reports/iteration_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "runtime/driver/options.hpp"
#include "runtime/reports/cells.hpp"
#include "runtime/reports/wording.hpp"

namespace bmc {
namespace {

std::string latex_caption(std::string_view text) {
  return fmt::format("\\multicolumn{{7}}{{l}}{{{}}} \\\\\n", latex_text(text));
}

}  // namespace

std::string_view IterationTable::Solve::run() const { return label.empty() ? to_string(plan.mode) : label; }

std::string IterationTable::csv() const {
  std::string text =
      "cycle,LB,UB,gap,optimality_cuts,feasibility_cuts,seconds,master_seconds,sub_seconds,nodes,solve,model,run,"
      "notes";
  const auto has_own_cuts = [](const Solve& solve) { return std::ranges::any_of(solve.cycles, &Cycle::own_cuts); };
  const bool shows_own_cuts = std::ranges::any_of(solves_, has_own_cuts);
  text += shows_own_cuts ? ",own_cuts,own_cut_names\n" : "\n";
  int count = 0;
  for (const Solve& solve : solves_) {
    const std::string notes =
        solve.plan.notes.empty() ? "" : csv_text(fmt::to_string(fmt::join(solve.plan.notes, " ")));
    const std::string source =
        fmt::format("{},{},{},{}", ++count, csv_text(solve.plan.model), csv_text(solve.run()), notes);
    for (const Cycle& cycle : solve.cycles) {
      text += fmt::format("{},{},{},{},{},{},{:.6f},{:.6f},{:.6f},{},{}", cycle.number, csv_number(cycle.lower),
                          csv_number(cycle.upper), csv_number(relative_gap(cycle, solve.plan.sense)),
                          cycle.optimality_cuts, cycle.feasibility_cuts, cycle.elapsed, cycle.master_seconds,
                          cycle.sub_seconds, cycle.nodes, source);
      if (shows_own_cuts)
        text += fmt::format(",{},{}", cycle.own_cuts, cycle.own_cuts > 0 ? csv_text(own_cut_names(cycle)) : "");
      text += '\n';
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
      text += fmt::format("{} & {} & {} & {} & {} & {} & {:.2f} \\\\\n", cycle.number,
                          latex_number(without_noise(cycle.lower)), latex_number(without_noise(cycle.upper)),
                          latex_text(percentage(relative_gap(cycle, solve.plan.sense))), cycle.optimality_cuts,
                          cycle.feasibility_cuts, cycle.elapsed);
      if (cycle.own_cuts > 0) text += latex_caption("+ " + own_cut_names(cycle));
    }
    text += "\\hline\n\\end{tabular}\n";
  }
  return text;
}

}  // namespace bmc

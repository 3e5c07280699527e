#include "runtime/reports/console.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "runtime/driver/options.hpp"
#include "runtime/reports/comparison_table.hpp"
#include "runtime/reports/wording.hpp"

namespace bmc {
namespace {

constexpr std::string_view row_format = "{:>5} {:>15} {:>15} {:>9} {:>9} {:>9} {:>8}";
constexpr int objective_digits = 12;

/// With fewer digits where a sign and an exponent would make it too wide for its column.
std::string bound_cell(double bound) {
  constexpr std::size_t width = 15;
  const std::string cell = number(bound);
  return cell.size() <= width ? cell : number(bound, 8);
}

std::string describe(const Verification& check, Status own) {
  std::string found(to_string(check.status));
  if (!std::isnan(check.objective)) found += ' ' + number(check.objective, objective_digits);
  const bool have_both_finished = is_verdict(check.status) && is_verdict(own);
  const char* const verdict = have_both_finished ? "agrees" : "undecided";
  if (!check.culprit.empty())
    found += fmt::format(", at a solution that the cut {} excludes", on_one_line(check.culprit));
  return fmt::format("{}: solved whole, it is {}", check.agrees ? verdict : "DISAGREES", found);
}

}  // namespace

void Console::on_plan(const Plan& plan) {
  plan_ = plan;
  has_heading_ = false;
  incumbent_ = infinity;
  print_plan(plan, fmt::format("mode       {}", to_string(plan.mode)));
}

void Console::print_lineup(const Lineup& lineup) {
  const std::string limit = std::isinf(lineup.time_limit) ? "without a time limit"
                                                          : "each run for at most " + number(lineup.time_limit) + " s";
  print_plan(lineup.plan, "compare    " + limit);
}

void Console::print_comparison(const Comparison& comparison) {
  out_ << comparison_table(comparison, screen_) << std::flush;
}

void Console::print_plan(const Plan& plan, std::string_view how) {
  const Sizes& sizes = plan.sizes;
  if (solves_++ > 0) out_ << '\n';
  out_ << fmt::format("model      {}: {}, {}, {}, {}\n", plan.model,
                      plan.sense == Sense::minimize ? "minimize" : "maximize", counted(sizes.rows, "row"),
                      counted(sizes.columns, "column"), counted(sizes.nonzeros, "nonzero"));
  if (sizes.blocks > 0) {
    out_ << fmt::format("master     {}, {}\n", counted(sizes.master_rows, "row"),
                        counted(sizes.master_columns, "column"));
    out_ << fmt::format("sub        {}, {}, in {}\n", counted(sizes.rows - sizes.master_rows, "row"),
                        counted(sizes.columns - sizes.master_columns, "column"), counted(sizes.blocks, "block"));
  }
  if (const auto& [stages, scenarios] = plan.tree; !stages.empty() && sizes.blocks == 0)
    out_ << fmt::format("tree       {}, {}\n", counted(std::ssize(stages), "stage"),
                        counted_roughly(scenarios, "scenario"));
  out_ << how << '\n';
  for (const std::string& note : plan.notes) out_ << "note       " << note << '\n';
  out_.flush();
}

void Console::on_choice(Mode /*mode*/, std::string_view summary) {
  if (pace_ == Pace::live && !summary.empty()) out_ << "auto       " << summary << '\n';
}

void Console::on_cycle(const Cycle& cycle) {
  if (pace_ == Pace::recap) {
    held_.push_back(cycle);
  } else {
    print_row(cycle);
    out_.flush();
  }
}

void Console::print_row(const Cycle& cycle) {
  if (!std::exchange(has_heading_, true)) {
    const std::string titles = fmt::format(row_format, "cycle", "LB", "UB", "gap", "opt cuts", "feas cuts", "time");
    out_ << '\n' << painted(titles, Ink::bold, screen_) << '\n';
  }
  const double incumbent = plan_.sense == Sense::minimize ? cycle.upper : -cycle.lower;
  const Ink ink = incumbent < std::exchange(incumbent_, incumbent) ? Ink::good : Ink::plain;
  const std::string row =
      fmt::format(row_format, cycle.number, bound_cell(without_noise(cycle.lower)),
                  bound_cell(without_noise(cycle.upper)), percentage(relative_gap(cycle, plan_.sense)),
                  cycle.optimality_cuts, cycle.feasibility_cuts, fmt::format("{:.2f}", cycle.elapsed));
  out_ << painted(row, ink, screen_) << (cycle.own_cuts > 0 ? "  + " + on_one_line(own_cut_names(cycle)) : "");
  if (const std::string stages = cuts_by_stage(cycle, plan_.tree.stages); !stages.empty())
    out_ << "  " << on_one_line(stages);
  out_ << '\n';
}

void Console::on_note(std::string_view note) {
  if (pace_ == Pace::live) out_ << "note       " << note << '\n';
}

void Console::on_result(const Problem& written, const Result& result) {
  for (const Cycle& cycle : std::exchange(held_, {})) print_row(cycle);
  out_ << "\nstatus     " << painted(to_string(result.status), ink_of(result.status), screen_) << '\n';
  if (!result.reason.empty()) out_ << "reason     " << result.reason << '\n';
  if (result.solution) out_ << "objective  " << number(result.objective, objective_digits) << '\n';
  if (std::isfinite(result.bound) && result.bound != result.objective) {
    out_ << "bound      " << number(result.bound, objective_digits) << '\n';
    if (result.solution) out_ << "gap        " << percentage(relative_gap(result.objective, result.bound)) << '\n';
  }
  for (const auto& [title, text] : uncertainty_summary(result)) out_ << fmt::format("{:<10} {}\n", title, text);
  for (const std::string& line : own_cut_summary(result.own_cuts)) out_ << "own cuts   " << line << '\n';
  if (const auto& check = result.verification)
    out_ << "verify     " << painted(describe(*check, result.status), check->agrees ? Ink::plain : Ink::bad, screen_)
         << '\n';
  if (result.solution) print_levels(written, *result.solution);
  out_.flush();
}

void Console::print_levels(const Problem& written, const Solution& solution) {
  constexpr int most_for_each_variable = 40;
  constexpr std::size_t most_lines = 400;
  const std::shared_ptr<const Names> names = written.names_or_numbers();
  std::vector<std::pair<std::string, std::string>> lines;
  std::string symbol;
  int count = 0;
  const auto close_symbol = [&] {
    if (count <= most_for_each_variable) return;
    lines.emplace_back("...", fmt::format("{} more of {}; `--json` gives all", count - most_for_each_variable, symbol));
  };
  for (int column = 0; column < written.column_count(); ++column) {
    if (solution.column_levels[column] == 0) continue;
    if (lines.size() >= most_lines) {
      lines.emplace_back("...", "and more; `--json` gives all");
      count = 0;
      break;
    }
    const ElementName name = names->column(column);
    if (name.symbol != symbol) {
      close_symbol();
      symbol = name.symbol;
      count = 0;
    }
    if (++count <= most_for_each_variable) lines.emplace_back(to_string(name), number(solution.column_levels[column]));
  }
  close_symbol();
  std::size_t width = 0;
  for (const auto& [name, level] : lines) width = std::max(width, display_width(name));
  if (!lines.empty()) out_ << '\n';
  for (const auto& [name, level] : lines) out_ << fmt::format("{:<{}}  {}\n", name, width, level);
}

void OneLine::on_result(const Problem& /*written*/, const Result& result) {
  out_ << to_string(result.status);
  if (result.solution) out_ << ' ' << number(result.objective, objective_digits);
  out_ << '\n' << std::flush;
}

}  // namespace bmc

// What the terminal shows of a solve: its sizes, the iteration table as it goes, and the result.
#pragma once

#include <cstdint>
#include <ostream>
#include <vector>

#include "runtime/driver/comparison.hpp"
#include "runtime/reports/terminal.hpp"

namespace bmc {

class Console : public Reporter {
 public:
  /// With `recap`, an explanation tells of the run, notes included, and the table comes whole at its end.
  enum class Pace : std::uint8_t { live, recap };

  Console(std::ostream& out, Screen screen, Pace pace) : out_(out), screen_(screen), pace_(pace) {}

  void on_plan(const Plan& plan) override;
  void on_choice(Mode mode, std::string_view summary) override;
  void on_cycle(const Cycle& cycle) override;
  void on_note(std::string_view note) override;
  void on_result(const Problem& written, const Result& result) override;

  /// These two take the place of the events of a comparison's runs.
  void print_lineup(const Lineup& lineup);
  void print_comparison(const Comparison& comparison);

 private:
  void print_plan(const Plan& plan, std::string_view how);
  void print_row(const Cycle& cycle);
  void print_levels(const Problem& written, const Solution& solution);

  std::ostream& out_;
  Screen screen_;
  Pace pace_;
  Plan plan_;
  int solves_ = 0;
  bool has_heading_ = false;
  double incumbent_ = infinity;  ///< In the last row.
  std::vector<Cycle> held_;
};

/// `--quiet`: the status and the objective.
class OneLine : public Reporter {
 public:
  explicit OneLine(std::ostream& out) : out_(out) {}
  void on_result(const Problem& written, const Result& result) override;

 private:
  std::ostream& out_;
};

}  // namespace bmc

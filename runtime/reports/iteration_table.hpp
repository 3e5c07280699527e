// The iteration tables of a run, for a spreadsheet or a paper.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "runtime/driver/reporter.hpp"

namespace bmc {

class IterationTable : public Reporter {
 public:
  void begin_variant(std::string label) { label_ = std::move(label); }
  void on_plan(const Plan& plan) override { current_ = {plan, label_}; }
  void on_choice(Mode mode, std::string_view /*summary*/) override { current_.plan.mode = mode; }
  void on_cycle(const Cycle& cycle) override { current_.cycles.push_back(cycle); }
  void on_result(const Problem& /*written*/, const Result& /*result*/) override { solves_.push_back(current_); }

  [[nodiscard]] bool empty() const { return solves_.empty(); }
  /// One table, in which an infinite number is an empty cell.
  [[nodiscard]] std::string csv() const;
  /// A `tabular` for each solve, which needs no package.
  [[nodiscard]] std::string latex() const;

 private:
  struct Solve {
    Plan plan;
    std::string label;
    std::vector<Cycle> cycles;

    [[nodiscard]] std::string_view run() const;
  };

  std::string label_;
  Solve current_;
  std::vector<Solve> solves_;
};

}  // namespace bmc

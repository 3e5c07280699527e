// `--sweep` and `--summary`: a row for each solve of a run.
#pragma once

#include <string>
#include <vector>

#include "runtime/driver/reporter.hpp"
#include "runtime/reports/terminal.hpp"

namespace bmc {

class SummaryTable : public Reporter {
 public:
  void begin_variant(std::string label) { current_.label = std::move(label); }

  void on_plan(const Plan& plan) override { current_ = {current_.label, plan.model, plan.mode}; }
  void on_choice(Mode mode, std::string_view /*summary*/) override { current_.mode = mode; }
  void on_cycle(const Cycle& cycle) override;
  void on_result(const Problem& written, const Result& result) override;

  [[nodiscard]] bool empty() const { return rows_.empty(); }
  [[nodiscard]] std::string text(Screen screen) const;
  [[nodiscard]] std::string csv() const;
  [[nodiscard]] std::string latex() const;

 private:
  struct Row {
    std::string label;
    std::string model;
    Mode mode = Mode::direct;
    Status status = Status::optimal;
    double objective = na_value;
    double root_bound = na_value;
    std::int64_t cycles = 0;
    std::int64_t cuts = 0;
    std::int64_t nodes = 0;
    double seconds = 0;
  };

  template <class Text, class Number>
  [[nodiscard]] std::vector<Cells> cells(const Text& text_of, const Number& number_of) const;

  Row current_;
  std::vector<Row> rows_;
};

}  // namespace bmc

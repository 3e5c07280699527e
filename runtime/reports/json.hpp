// The results as JSON. A solve can have millions of records, so they are written as text and never held as a tree.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/data/json_data.hpp"
#include "runtime/driver/reporter.hpp"
#include "runtime/reports/json_columns.hpp"

namespace bmc {

using data::json_string;

class JsonReport : public Reporter {
 public:
  explicit JsonReport(bool in_columns) : in_columns_(in_columns) {}

  /// Names the next solve as one of the runs of a comparison.
  void begin_variant(const std::string& label) { label_ = label; }
  void on_plan(const Plan& plan) override;
  void on_choice(Mode mode, std::string_view /*summary*/) override { plan_.mode = mode; }
  void on_decomposition(const Decomposition& parts, const Settings& settings) override;
  void on_cut(const Cut& cut) override;
  void on_stage(const StageEvent& event) override;
  void on_cycle(const Cycle& cycle) override { cycles_.push_back(cycle); }
  void on_note(std::string_view note) override { plan_.notes.emplace_back(note); }
  void on_result(const Problem& written, const Result& result) override;
  [[nodiscard]] bool needs_marginals() const override { return true; }

  /// After `--check`: the sizes of the solve that was planned.
  void add_unsolved_plan();
  /// The sets and parameters, and the domains of the other symbols.
  void add_symbols(data::Dataset symbols);
  [[nodiscard]] bool empty() const { return solves_.empty(); }
  [[nodiscard]] std::string text() const;

 private:
  void open_solve();

  bool in_columns_;
  std::optional<CutColumns> cuts_;
  const Decomposition* parts_ = nullptr;
  int cut_groups_ = 0;
  bool is_costless_ = false;
  std::string symbols_;
  std::string label_;
  Plan plan_;
  std::vector<Cycle> cycles_;
  std::string solves_;
};

}  // namespace bmc

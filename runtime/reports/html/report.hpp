// `--report`: one page that needs no network. The events become JSON inside it, which the scripts in page/ draw.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/reports/html/run_record.hpp"

namespace bmc {

/// The events between a plan and its result go on to that run's record.
class HtmlReport : public Reporters {
 public:
  HtmlReport() { add(run_); }
  HtmlReport(const HtmlReport&) = delete;
  HtmlReport& operator=(const HtmlReport&) = delete;

  /// The next run is one of several of the same solve, which are overlaid. When the first label comes again, so has
  /// the next solve.
  void begin_variant(std::string label);

  void on_plan(const Plan& plan) override;
  void on_result(const Problem& written, const Result& result) override;

  /// Whether no run has come to a result.
  [[nodiscard]] bool empty() const { return solves_.empty(); }
  [[nodiscard]] std::string text(std::string_view model_file) const;

 private:
  struct Solve {
    std::int64_t number = 0;
    std::string runs;  ///< As JSON, with commas between them.
  };

  void open_solve();

  html::RunRecord run_;
  std::optional<std::string> next_label_;
  std::optional<std::string> first_label_;  ///< Of the comparison that is under way.
  bool is_new_solve_ = true;
  std::vector<Solve> solves_;  ///< The first ones, as far as there is room, and the last.
};

}  // namespace bmc

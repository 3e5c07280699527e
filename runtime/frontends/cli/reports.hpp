// The reports that a command asks for, behind one listener.
#pragma once

#include <functional>
#include <optional>
#include <ostream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "runtime/frontends/cli/command_line.hpp"
#include "runtime/frontends/cli/panes.hpp"
#include "runtime/machine/ticker.hpp"
#include "runtime/reports/console.hpp"
#include "runtime/reports/explain/explanation.hpp"
#include "runtime/reports/html/report.hpp"
#include "runtime/reports/iteration_table.hpp"
#include "runtime/reports/json.hpp"
#include "runtime/reports/progress.hpp"
#include "runtime/reports/summary_table.hpp"

namespace bmc {

class Reports {
 public:
  struct File {
    std::string name;  ///< `-` for standard output.
    bool is_empty = true;
    std::function<std::string()> text;
  };

  /// What people read goes to `text`.
  Reports(const Command& command, std::ostream& text, Screen screen, const Bookmark& bookmark, const Panes* panes);

  [[nodiscard]] Reporter& listener() { return all_; }
  /// For other text, which then keeps clear of the progress line.
  [[nodiscard]] std::ostream& text() { return text_; }
  [[nodiscard]] std::vector<File> files() const;

  /// Writes to another stream, after the text so far and clear of the progress line.
  void write_to(std::ostream& other, std::string_view lines) { progress_.write_to(other, lines); }

  void end_solve() { progress_.end_solve(); }
  /// The progress line shows until this is called.
  void end_run();
  /// The solves from here on belong to this point of a sweep.
  void begin_sweep_point(std::string label);
  void begin_solve();
  void add_symbols(data::Dataset symbols) { json_.add_symbols(std::move(symbols)); }
  void end_check() { json_.add_unsolved_plan(); }
  void begin_comparison(const Lineup& lineup);
  void begin_variant(const std::string& variant);
  void end_comparison(const Problem& written, const Comparison& comparison);

 private:
  const Command& command_;
  bool shows_progress_;
  ProgressLine progress_;
  std::ostream past_progress_{&progress_};
  std::ostream& text_;
  Console console_;
  OneLine one_line_{text_};
  std::optional<OneLine> results_pane_;
  std::optional<Explanation> explanation_;
  JsonReport json_{command_.in_columns};
  IterationTable table_;
  SummaryTable summary_;
  Screen screen_;
  std::string sweep_label_;
  int solves_ = 0;  ///< At this point of the sweep.
  HtmlReport page_;
  Reporters all_;
  std::optional<Ticker> ticker_;  ///< A solver sends no events while it works, so the progress line takes a thread.
};

}  // namespace bmc

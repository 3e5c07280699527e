// A line at the foot of the terminal that shows a long statement or solve at work, and gives way to all other output.
#pragma once

#include <atomic>
#include <mutex>
#include <optional>
#include <ostream>
#include <streambuf>
#include <string>
#include <string_view>

#include "runtime/driver/reporter.hpp"
#include "runtime/reports/statement_clock.hpp"
#include "runtime/reports/terminal.hpp"

namespace bmc {

/// As a stream buffer it passes text on to the terminal, after erasing the line. Any thread may call it.
class ProgressLine : public Reporter, public std::streambuf {
 public:
  ProgressLine(std::ostream& terminal, Screen screen, const Bookmark& bookmark, const std::string& file)
      : terminal_(terminal), screen_(screen), clock_(bookmark, file) {}

  void begin_variant(std::string label);
  void on_plan(const Plan& plan) override;
  void on_choice(Mode mode, std::string_view summary) override;
  void on_evaluation(const Query& /*query*/, std::span<const BlockAnswer> /*answers*/) override { ++points_; }
  void on_cut(const Cut& /*cut*/) override { ++cuts_; }
  void on_cycle(const Cycle& cycle) override;

  /// `now` is in seconds from the start of the run. Shows nothing of quick work, or in the middle of a line of text.
  void draw(double now);
  void end_solve();
  /// For a second stream that may lead to the same terminal.
  void write_to(std::ostream& other, std::string_view text);

 private:
  std::streamsize xsputn(const char* text, std::streamsize size) override;
  int overflow(int letter) override;
  int sync() override;
  [[nodiscard]] std::string solve_line(double seconds);
  void erase();

  std::ostream& terminal_;
  Screen screen_;
  std::atomic<std::int64_t> points_{0};
  std::atomic<std::int64_t> cuts_{0};
  std::mutex mutex_;  ///< For the terminal, and all below.
  std::string label_;
  Plan plan_;
  Cycle cycle_;
  StatementClock clock_;
  std::optional<double> solving_since_;  ///< From the first draw that saw this plan.
  bool is_solving_ = false;
  bool is_drawn_ = false;
  bool is_mid_line_ = false;
};

}  // namespace bmc

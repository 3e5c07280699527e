// A line at the foot of the terminal that shows a long solve at work, and gives way to all other output.
#pragma once

#include <atomic>
#include <mutex>
#include <ostream>
#include <streambuf>
#include <string>
#include <thread>

#include "runtime/driver/reporter.hpp"
#include "runtime/machine/stop.hpp"
#include "runtime/reports/terminal.hpp"

namespace bmc {

/// As a stream buffer it passes text on to the terminal, after erasing the line. Any thread may call it.
class ProgressLine : public Reporter, public std::streambuf {
 public:
  ProgressLine(std::ostream& terminal, Screen screen) : terminal_(terminal), screen_(screen) {}

  void begin_variant(std::string label);
  void on_plan(const Plan& plan) override;
  void on_choice(Mode mode, std::string_view summary) override;
  void on_evaluation(const Query& /*query*/, std::span<const BlockAnswer> /*answers*/) override { ++points_; }
  void on_cut(const Cut& /*cut*/) override { ++cuts_; }
  void on_cycle(const Cycle& cycle) override;

  /// Does nothing outside a solve, or in the middle of a line of other text.
  void draw();
  void end_solve();

 private:
  std::streamsize xsputn(const char* text, std::streamsize size) override;
  int overflow(int letter) override;
  int sync() override;
  void erase();

  std::ostream& terminal_;
  Screen screen_;
  std::atomic<std::int64_t> points_{0};
  std::atomic<std::int64_t> cuts_{0};
  std::mutex mutex_;  ///< For the terminal, and all below.
  std::string label_;
  Plan plan_;
  Cycle cycle_;
  Stopwatch watch_;
  bool is_solving_ = false;
  bool is_drawn_ = false;
  bool is_mid_line_ = false;
};

/// Redraws the line for as long as it lives, after a first second of silence. A solver sends no events while it works,
/// so this takes a thread.
class Ticker {
 public:
  explicit Ticker(ProgressLine& line);

 private:
  std::jthread thread_;
};

}  // namespace bmc

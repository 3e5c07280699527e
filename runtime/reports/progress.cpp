#include "runtime/reports/progress.hpp"

#include <fmt/format.h>

#include <utility>

#include "runtime/driver/options.hpp"
#include "runtime/reports/wording.hpp"

namespace bmc {

void ProgressLine::begin_variant(std::string label) {
  const std::scoped_lock lock(mutex_);
  label_ = std::move(label);
}

void ProgressLine::on_plan(const Plan& plan) {
  const std::scoped_lock lock(mutex_);
  plan_ = plan;
  is_solving_ = true;
  cycle_ = {};
  solving_since_.reset();
  points_ = 0;
  cuts_ = 0;
}

void ProgressLine::on_choice(Mode mode, std::string_view /*summary*/) {
  const std::scoped_lock lock(mutex_);
  plan_.mode = mode;
}

void ProgressLine::on_cycle(const Cycle& cycle) {
  const std::scoped_lock lock(mutex_);
  cycle_ = cycle;
}

std::string ProgressLine::solve_line(double seconds) {
  const std::string place = clock_.place();
  std::string line = fmt::format("{:.1f} s  {}{}{}", seconds, place, place.empty() ? "" : "  ",
                                 label_.empty() ? to_string(plan_.mode) : label_);
  if (plan_.mode == Mode::direct) {
    line += ": solving the model whole";
  } else {
    line += fmt::format(": cycle {}, {}, {}", cycle_.number + 1, counted(points_, "point"), counted(cuts_, "cut"));
    constexpr int digits = 7;
    if (cycle_.number > 0) {
      line += fmt::format(", LB {}, UB {}, gap {}", number(cycle_.lower, digits), number(cycle_.upper, digits),
                          percentage(relative_gap(cycle_, plan_.sense)));
    }
  }
  return line;
}

void ProgressLine::draw(double now) {
  const std::scoped_lock lock(mutex_);
  clock_.look(now);
  if (is_solving_ && !solving_since_) solving_since_ = now;
  if (is_mid_line_) return;
  const double seconds = is_solving_ ? now - *solving_since_ : 0;
  const std::optional<std::string> line = seconds >= patience ? solve_line(seconds) : clock_.line();
  if (!line) return erase();
  // Wrapping is off meanwhile, since a line that wrapped could not be erased.
  terminal_ << "\r\x1b[K\x1b[?7l" + painted(*line, Ink::faint, screen_) + "\x1b[?7h" << std::flush;
  is_drawn_ = true;
}

void ProgressLine::end_solve() {
  const std::scoped_lock lock(mutex_);
  is_solving_ = false;
  erase();
}

void ProgressLine::write_to(std::ostream& other, std::string_view text) {
  const std::scoped_lock lock(mutex_);
  erase();
  terminal_.flush();
  other << text << std::flush;
}

void ProgressLine::erase() {
  if (std::exchange(is_drawn_, false)) terminal_ << "\r\x1b[K" << std::flush;
}

std::streamsize ProgressLine::xsputn(const char* text, std::streamsize size) {
  const std::scoped_lock lock(mutex_);
  if (size == 0) return 0;
  erase();
  is_mid_line_ = text[size - 1] != '\n';
  return terminal_.write(text, size) ? size : 0;
}

int ProgressLine::overflow(int letter) {
  if (letter == traits_type::eof()) return 0;
  const char text = traits_type::to_char_type(letter);
  return xsputn(&text, 1) == 1 ? letter : traits_type::eof();
}

int ProgressLine::sync() {
  const std::scoped_lock lock(mutex_);
  return terminal_.flush() ? 0 : -1;
}

}  // namespace bmc

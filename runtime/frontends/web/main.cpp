// The program inside the page: the command line's own, with a pane for each kind of output.
#include <fmt/format.h>

#include <atomic>
#include <ostream>
#include <streambuf>
#include <string>
#include <vector>

#include "grammar/wording/split.hpp"
#include "runtime/frontends/cli/program.hpp"
#include "runtime/frontends/web/browser.hpp"
#include "runtime/machine/stop.hpp"
#include "runtime/reports/json.hpp"

namespace {

using bmc::web::Channel;

class ChannelStream : private std::streambuf, public std::ostream {
 public:
  explicit ChannelStream(Channel channel) : std::ostream(this), channel_(channel) {}

 private:
  std::streamsize xsputn(const char* text, std::streamsize size) override {
    bmc::web::bmc_write(channel_, text, size);
    return size;
  }
  int overflow(int letter) override {
    const auto text = static_cast<char>(letter);
    if (letter != std::char_traits<char>::eof()) xsputn(&text, 1);
    return 0;
  }

  Channel channel_;
};

std::atomic<bool> interrupted{false};

/// A line of JSON.
void send_mark(const bmc::Diagnostic& diagnostic, bmc::Severity severity) {
  const auto& [place, cause, remedy] = diagnostic;
  ChannelStream(Channel::marks)
      << fmt::format(R"({{"file":{},"line":{},"column":{},"width":{},"cause":{},"remedy":{},"isError":{}}})",
                     bmc::json_string(place.file), place.line, place.column, place.width, bmc::json_string(cause),
                     bmc::json_string(remedy), severity == bmc::Severity::error)
      << '\n';
}

}  // namespace

int bmc::web::bmc_run(const char* words, std::size_t size) {
  bmc::poll_interrupt = [] {
    if (bmc_is_pulse_due() && bmc_pulse()) interrupted = true;
  };
  ChannelStream out(Channel::out);
  ChannelStream errors(Channel::errors);
  ChannelStream results(Channel::results);
  ChannelStream explanation(Channel::explanation);
  try {
    const bmc::Panes panes{results, explanation, send_mark};
    const std::vector<std::string> arguments = split_at({words, size - 1}, std::string(1, '\0'));
    return static_cast<int>(
        bmc::run_program(arguments, out, errors, interrupted, {bmc::Screen::colour, bmc::Screen::colour, &panes}));
  } catch (const std::exception& error) {
    errors << "bmc: internal error: " << error.what() << '\n';
    return static_cast<int>(bmc::ExitCode::numerical_failure);
  }
}

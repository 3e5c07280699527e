#include "runtime/reports/progress.hpp"

#include <sstream>

#include "grammar/parse.hpp"
#include "tests/catch.hpp"
#include "tests/runtime/support/program.hpp"

namespace bmc::test {
namespace {

struct Terminal {
  /// The line at this time, without its escape codes.
  std::string at(double now) {
    screen.str("");
    line.draw(now);
    const std::string text = screen.str();
    const std::size_t begin = text.find("7l");
    return begin == std::string::npos ? "" : text.substr(begin + 2, text.rfind('\x1b') - begin - 2);
  }

  std::ostringstream screen;
  Bookmark bookmark;
  ProgressLine line{screen, Screen::plain, bookmark, "m.bmod"};
};

const std::string model = "set i 'é' /a/; scalar n;\nloop(i,\n  n = 1;\tn = 2);\n";

Offset offset_of(const char* statement) { return static_cast<Offset>(model.find(statement)); }

TEST_CASE("the progress line shows a long reading") {
  Terminal terminal;
  CHECK(terminal.at(0.9).empty());
  CHECK(terminal.at(1) == "1.0 s  reading m.bmod");
  terminal.bookmark.open(parse_text(model, "m.bmod").source);
  terminal.bookmark.enter(offset_of("scalar"));
  CHECK(terminal.at(2) == "2.0 s  reading m.bmod");
  CHECK(terminal.at(3) == "3.0 s  reading m.bmod:1  scalar n;");
  terminal.bookmark.end_reading();
  CHECK(terminal.at(4).empty());
  CHECK(terminal.screen.str() == "\r\x1b[K");
}

TEST_CASE("the progress line shows the innermost statement that takes long") {
  Terminal terminal;
  Bookmark& bookmark = terminal.bookmark;
  bookmark.open(parse_text(model, "m.bmod").source);
  bookmark.end_reading();
  const Offset outside = bookmark.enter(offset_of("loop"));
  const Offset loop = bookmark.enter(offset_of("n = 2"));
  CHECK(terminal.at(10).empty());
  bookmark.leave(loop);
  bookmark.enter(offset_of("n = 1"));
  CHECK(terminal.at(11) == "1.0 s  m.bmod:2  loop(i,");
  CHECK(terminal.at(12.5) == "1.5 s  m.bmod:3  n = 1; n = 2);");
  terminal.line.on_plan({.mode = Mode::direct});
  CHECK(terminal.at(13) == "2.0 s  m.bmod:3  n = 1; n = 2);");
  CHECK(terminal.at(14) == "1.0 s  m.bmod:3  direct: solving the model whole");
  terminal.line.end_solve();
  bookmark.leave(outside);
  CHECK(terminal.at(20).empty());
}

TEST_CASE("the progress line shows the solve, and gives way to other text") {
  Terminal terminal;
  ProgressLine& line = terminal.line;
  std::ostream out(&line);
  terminal.bookmark.end_reading();
  line.on_plan({.mode = Mode::classic});
  line.on_cut({});
  line.on_cycle({.number = 3, .lower = 90, .upper = 100});
  CHECK(terminal.at(5).empty());
  CHECK(terminal.at(6) == "1.0 s  classic: cycle 4, 0 points, 1 cut, LB 90, UB 100, gap 10.00%");
  out << "half";
  CHECK(terminal.screen.str().ends_with("\r\x1b[Khalf"));
  CHECK(terminal.at(7).empty());
  out << '\n';
  CHECK(!terminal.at(8).empty());
  line.write_to(terminal.screen, "error\n");
  CHECK(terminal.screen.str().ends_with("\r\x1b[Kerror\n"));
  CHECK(!terminal.at(9).empty());
  line.end_solve();
  CHECK(terminal.screen.str().ends_with("\r\x1b[K"));
}

}  // namespace
}  // namespace bmc::test

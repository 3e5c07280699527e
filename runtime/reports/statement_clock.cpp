#include "runtime/reports/statement_clock.hpp"

#include <fmt/core.h>

#include <string_view>
#include <utility>

#include "grammar/characters.hpp"
#include "runtime/reports/terminal.hpp"

namespace bmc {
namespace {

/// From the statement's first character, and no more than a wide terminal shows.
std::string opening_of(const Location& statement) {
  constexpr int most_characters = 200;
  std::string text;
  int column = 0;
  for (const char byte : statement.source_line) {
    if (!grammar::is_continuation(byte) && ++column == statement.column + most_characters) break;
    if (column >= statement.column) text += byte;
  }
  return on_one_line(text);
}

}  // namespace

StatementClock::StatementClock(const Bookmark& bookmark, const std::string& file)
    : bookmark_(bookmark), file_(on_one_line(file)) {}

void StatementClock::look(double now) {
  now_ = now;
  const bool has_begun = std::exchange(is_reading_, bookmark_.is_reading()) && !is_reading_;
  const auto update = [&](Stay& stay, Offset statement) {
    if (has_begun || stay.statement != statement) stay = {statement, now};
  };
  update(outer_, bookmark_.outermost());
  update(inner_, bookmark_.innermost());
}

std::optional<std::string> StatementClock::line() {
  const auto is_long = [&](const Stay& stay) {
    return stay.statement != Bookmark::nowhere && now_ - stay.since >= patience;
  };
  if (is_long(inner_) || is_long(outer_)) {
    const Stay& stay = is_long(inner_) ? inner_ : outer_;
    const Shown& statement = shown(stay.statement);
    if (is_reading_) return fmt::format("{:.1f} s  reading {}  {}", now_, statement.place, statement.text);
    return fmt::format("{:.1f} s  {}  {}", now_ - stay.since, statement.place, statement.text);
  }
  if (is_reading_ && now_ >= patience) return fmt::format("{:.1f} s  reading {}", now_, file_);
  return std::nullopt;
}

std::string StatementClock::place() { return shown(inner_.statement).place; }

const StatementClock::Shown& StatementClock::shown(Offset statement) {
  if (statement == shown_.statement) return shown_;
  shown_ = {statement};
  if (const auto location = bookmark_.locate(statement)) {
    shown_ = {statement, place_of(*location), opening_of(*location)};
  }
  return shown_;
}

}  // namespace bmc

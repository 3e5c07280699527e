#include "runtime/reports/explain/page.hpp"

#include <absl/strings/str_split.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <utility>

#include "runtime/reports/wording.hpp"

namespace bmc::explain {
namespace {

constexpr std::size_t page_width = 100;
constexpr std::size_t most_terms = 24;

/// An MPS file may call a column `12` or `a - b`, which a formula must not show as a number or a sum.
std::string as_factor(const std::string& name) {
  const bool misleads = name.find_first_of("0123456789.+-") == 0 || name.find_first_of(" *") < name.find('(');
  return misleads ? '[' + name + ']' : name;
}

}  // namespace

void Page::line(std::string_view text, Ink ink) {
  out_ << painted(text, ink, screen_) << '\n';
  needs_gap_ = true;
  ++lines_;
}

void Page::heading(std::string_view title) {
  line("", Ink::plain);
  line(title, Ink::bold);
  needs_gap_ = false;
}

void Page::gap() {
  if (needs_gap_) line("", Ink::plain);
  needs_gap_ = false;
}

void Page::fill(std::string start, const Pieces& pieces, Ink ink) {
  const std::size_t margin = display_width(start);
  std::string text = std::move(start);
  std::size_t width = margin;
  for (const std::string& piece : pieces) {
    const std::size_t size = display_width(piece);
    if (width > margin && width + 1 + size > page_width) {
      line(std::exchange(text, std::string(margin, ' ')), ink);
      width = margin;
    } else if (width > margin) {
      text += ' ';
      ++width;
    }
    text += piece;
    width += size;
  }
  line(text, ink);
}

void Page::say(std::string_view prose, Ink ink) {
  const std::string text(prose);
  const Pieces words = absl::StrSplit(text, ' ');
  fill("  ", words, ink);
}

void Page::formula(std::string_view lead, const Pieces& pieces, Ink ink) {
  fill(fmt::format("    {}", lead), pieces, ink);
}

void Page::table(const std::vector<Cells>& rows, std::string_view sides) {
  Ink ink = Ink::faint;
  for (const std::string& text : aligned(rows, sides)) line("    " + text, std::exchange(ink, Ink::plain));
}

std::size_t Page::shown(std::size_t count, std::size_t most) {
  if (detail_ == Detail::all || count <= most) return count;
  ++omissions_;
  return most;
}

void Page::offer_more() {
  if (std::exchange(omissions_offered_, omissions_) == omissions_) return;
  gap();
  say("This is shortened. `--explain=all` shows every row, term, block and cycle.", Ink::faint);
}

void Sum::append(double sign, const std::string& size) {
  const char* mark = pieces_.empty() ? (sign < 0 ? "-" : "") : (sign < 0 ? "- " : "+ ");
  pieces_.push_back(mark + size);
}

Sum& Sum::add(double constant) {
  if (constant != 0) append(constant, number(std::abs(constant)));
  return *this;
}

Sum& Sum::add(std::span<const Term> terms, double factor, const NameOf& name_of) {
  // What cannot be shown whole is of no use to a hand calculation, so a short sample will do.
  const std::size_t shown = page_.shown(terms.size(), most_terms) < terms.size() ? most_terms / 4 : terms.size();
  for (const auto& [index, value] : terms.first(shown)) {
    const std::string size = number(std::abs(factor * value));
    append(factor * value, (size == "1" ? "" : size + "*") + as_factor(name_of(index)));
  }
  if (shown < terms.size()) append(+1, fmt::format("... ({} more terms)", terms.size() - shown));
  return *this;
}

std::string Sum::text() const { return fmt::to_string(fmt::join(pieces(), " ")); }

Pieces related(const Sum& left, std::string_view relation, const Sum& right) {
  Pieces pieces = left.pieces();
  Pieces rest = right.pieces();
  rest.front() = fmt::format("{} {}", relation, rest.front());
  pieces.insert(pieces.end(), rest.begin(), rest.end());
  return pieces;
}

std::vector<Term> nonzeros(std::span<const double> values) {
  std::vector<Term> terms;
  for (int index = 0; index < std::ssize(values); ++index) {
    if (values[index] != 0) terms.push_back({index, values[index]});
  }
  return terms;
}

}  // namespace bmc::explain

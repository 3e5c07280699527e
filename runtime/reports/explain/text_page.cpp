#include "runtime/reports/explain/text_page.hpp"

#include <fmt/format.h>

#include <utility>

#include "grammar/wording/split.hpp"
#include "runtime/reports/wording.hpp"

namespace bmc::explain {
namespace {

constexpr std::size_t page_width = 100;

}  // namespace

std::string TextPage::number(double value) const { return bmc::number(value); }

void TextPage::line(std::string_view text, Ink ink) {
  out_ << painted(text, ink, screen_) << '\n';
  needs_gap_ = true;
  ++lines_;
}

void TextPage::heading(std::string_view title) {
  line("", Ink::plain);
  line(title, Ink::bold);
  needs_gap_ = false;
}

void TextPage::gap() {
  if (needs_gap_) line("", Ink::plain);
  needs_gap_ = false;
}

void TextPage::fill(std::string start, const Pieces& pieces, Ink ink) {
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

void TextPage::write_prose(std::string_view prose, Ink ink) { fill("  ", split_at(prose, " "), ink); }

void TextPage::write_formula(std::string_view lead, const Pieces& pieces, Ink ink) {
  fill(fmt::format("    {}", lead), pieces, ink);
}

void TextPage::table(const std::vector<Cells>& rows, std::string_view sides) {
  Ink ink = Ink::faint;
  for (const std::string& text : aligned(rows, sides)) line("    " + text, std::exchange(ink, Ink::plain));
}

}  // namespace bmc::explain

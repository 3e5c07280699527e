#include "compiler/put/document.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "compiler/put/field.hpp"

namespace bmc::compiler {
namespace {

struct CursorNames {
  std::string_view column;
  std::string_view row;
  std::string_view last_line;
};

CursorNames names(Document::Area area) {
  constexpr std::array<CursorNames, 3> all{{{"tlcc", "tlcr", "tlll"}, {"hdcc", "hdcr", "hdll"}, {"cc", "cr", "ll"}}};
  return all[static_cast<std::size_t>(area)];
}

constexpr std::size_t most_page_lines = 10'000;

}  // namespace

void add_file_attributes(Symbol& file) {
  constexpr double widest = Document::widest_field;
  static const std::vector<std::pair<std::string, double>> defaults{
      {"ap", 0},   {"bm", 0},      {"case", 0},   {"cc", 1},    {"cr", 1},  {"errors", 0}, {"guard", 1},
      {"hdcc", 1}, {"hdcr", 1},    {"hdll", 0},   {"lcase", 0}, {"lj", 2},  {"ll", 0},     {"lp", 0},
      {"lw", 12},  {"nd", 2},      {"nj", 1},     {"nr", 1},    {"nw", 12}, {"nz", 1e-5},  {"pc", 2},
      {"ps", 60},  {"pw", widest}, {"silent", 0}, {"sj", 1},    {"sw", 12}, {"tf", 2},     {"tj", 2},
      {"tlcc", 1}, {"tlcr", 1},    {"tlll", 0},   {"tm", 0},    {"tw", 0},  {"ws", 60}};
  file.allocate();
  for (const auto& [name, value] : defaults) {
    Table& table = file.named_attributes[name];
    table.reset(file.space, 0);
    table.set(0, value);
  }
}

double Document::attribute(std::string_view name) const { return file_.named_attributes.find(name)->second.get(0); }

void Document::set(std::string_view name, std::size_t value) {
  file_.named_attributes.find(name)->second.set(0, static_cast<double>(value));
}

std::size_t Document::whole_attribute(std::string_view name, std::size_t least, std::size_t most) const {
  const double value = std::round(attribute(name));
  if (std::isnan(value)) return least;
  return static_cast<std::size_t>(std::clamp(value, static_cast<double>(least), static_cast<double>(most)));
}

PrintControl Document::print_control() const {
  constexpr auto last = static_cast<std::size_t>(PrintControl::tabs);
  const std::size_t code = whole_attribute("pc", 0, last + 1);
  return code > last ? PrintControl::continuous : static_cast<PrintControl>(code);
}

bool Document::has_pages() const {
  return print_control() <= PrintControl::form_feeds && print_control() != PrintControl::continuous;
}

std::size_t Document::column(Area area) const { return whole_attribute(names(area).column, 1, size_ + widest_field); }

/// Lowering `.ll` drops the lines after it.
std::vector<std::u32string>& Document::lines(Area area) {
  auto& all = areas_[static_cast<std::size_t>(area)];
  all.resize(whole_attribute(names(area).last_line, 0, all.size()));
  return all;
}

std::u32string& Document::current_line(Area area) {
  if (area == Area::window && has_pages()) {
    const std::size_t length = whole_attribute("ps", 1, most_page_lines);
    const std::size_t bottom = print_control() == PrintControl::padded_pages ? whole_attribute("bm", 0, length) : 0;
    const std::size_t taken =
        lines(Area::title).size() + lines(Area::header).size() + whole_attribute("tm", 0, length) + bottom;
    set("ws", length - std::min(taken, length - 1));
    if (attribute("cr") > attribute("ws")) end_page();
  }
  const std::size_t row = whole_attribute(names(area).row, 1, longest_page);
  auto& all = lines(area);
  if (row > all.size()) {
    size_ += (row - all.size()) * sizeof(std::u32string) / sizeof(char32_t);
    all.resize(row);
    set(names(area).last_line, row);
  }
  return all[row - 1];
}

void Document::write(Area area, std::u32string_view field) {
  std::u32string& line = current_line(area);
  const std::size_t begin = column(area) - 1;
  if (const std::size_t end = begin + field.size(); end > line.size()) {
    size_ += end - line.size();
    line.resize(end, U' ');
  }
  line.replace(begin, field.size(), field);
  move_to_column(area, begin + field.size() + 1);
}

void Document::end_line(Area area) {
  current_line(area);
  move_to_row(area, whole_attribute(names(area).row, 1, longest_page) + 1);
}

void Document::move_to_column(Area area, std::size_t column) { set(names(area).column, column); }

void Document::move_to_row(Area area, std::size_t row) {
  set(names(area).row, row);
  move_to_column(area, 1);
}

void Document::clear(Area area) {
  set(names(area).last_line, 0);
  lines(area);
  move_to_row(area, 1);
}

void Document::end_page() {
  if (lines(Area::window).empty()) return clear(Area::window);
  const PrintControl control = print_control();
  std::vector<std::string> page(whole_attribute("tm", 0, most_page_lines));
  for (const Area area : {Area::title, Area::header, Area::window}) {
    for (const std::u32string& line : lines(area)) page.push_back(text_of(line));
  }
  if (control == PrintControl::padded_pages)
    page.resize(std::max(page.size(), whole_attribute("ps", 1, most_page_lines)));
  if (control == PrintControl::form_feeds && !pages_.empty()) pages_ += '\f';
  for (const std::string& line : page) {
    if (control == PrintControl::fortran) pages_ += &line == page.data() ? '1' : ' ';
    pages_ += line;
    pages_ += '\n';
  }
  size_ = std::max(size_, pages_.size());
  set("lp", whole_attribute("lp", 0, longest_page) + 1);
  clear(Area::window);
}

std::string Document::finish() {
  end_page();
  set("lp", 0);
  size_ = 0;
  return std::exchange(pages_, {});
}

}  // namespace bmc::compiler

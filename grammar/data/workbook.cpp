#include "grammar/data/workbook.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <filesystem>
#include <utility>

#include "grammar/data/sheet_xml.hpp"
#include "grammar/limits.hpp"
#include "grammar/portable/read_double.hpp"
#include "grammar/text/decode.hpp"
#include "grammar/text/take.hpp"

namespace bmc::data {
namespace {

std::optional<double> xml_number(std::string_view text) {
  double value = 0;
  const auto [end, error] = read_double(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() && std::isfinite(value) ? std::optional(value)
                                                                                          : std::nullopt;
}

/// A string's runs, without their phonetic notes.
std::string string_of(XmlNode item) {
  std::string text = item.child("t").text();
  for (const XmlNode run : item.children("r")) text += run.child("t").text();
  for (std::size_t at = 0; (at = text.find("\xC2\xA0", at)) != std::string::npos;) text.replace(at, 2, " ");
  return std::string(grammar::trimmed(grammar::printable(text)));
}

bool is_date_format(int number, std::string_view code) {
  if ((number >= 14 && number <= 22) || (number >= 45 && number <= 47)) return true;
  for (std::size_t at = 0; at < code.size(); ++at) {
    if (code[at] == '"' || code[at] == '[')
      at = std::min(code.find(code[at] == '[' ? ']' : '"', at + 1), code.size() - 1);
    if (code[at] == '\\' || code[at] == '_')
      ++at;
    else if (std::string_view("ydh").find(grammar::to_lower(code[at])) != std::string_view::npos)
      return true;
  }
  return false;
}

/// `2024-03-01`, `2024-03-01 13:30` or `13:30`. Excel takes 1900 for a leap year.
std::string date_text(double serial, bool counts_from_1904) {
  using namespace std::chrono;
  constexpr int seconds_in_a_day = 86'400;
  const std::int64_t total = std::llround(serial * seconds_in_a_day);
  const auto day = static_cast<int>(total / seconds_in_a_day);
  const std::int64_t second = total % seconds_in_a_day;
  std::string time = fmt::format("{:02}:{:02}", second / 3600, second / 60 % 60);
  if (second % 60 != 0) time += fmt::format(":{:02}", second % 60);
  if (day == 0) return time;
  const year_month_day date{(counts_from_1904 ? sys_days{1904y / 1 / 1} : sys_days{1899y / 12 / (day < 61 ? 31 : 30)}) +
                            days(day)};
  return fmt::format("{:04}-{:02}-{:02}{}", int{date.year()}, unsigned{date.month()}, unsigned{date.day()},
                     second == 0 ? "" : " " + time);
}

std::string_view unquoted_sheet(std::string_view name) {
  return name.size() > 1 && name.front() == '\'' && name.back() == '\'' ? name.substr(1, name.size() - 2) : name;
}

}  // namespace

Workbook::Workbook(std::string name, std::string_view bytes) : zip_(std::move(name), bytes) { read_contents(); }

void Workbook::read_contents() {
  namespace fs = std::filesystem;
  const auto target_of = [](XmlNode relation, const fs::path& folder) {
    return (fs::path("/") / folder / relation.attribute("Target")).lexically_normal().relative_path().string();
  };
  const Xml package(zip_, "_rels/.rels");
  for (const XmlNode relation : package.root().children("Relationship")) {
    if (relation.attribute("Type").ends_with("/officeDocument")) main_part_ = target_of(relation, "");
  }
  if (main_part_.ends_with(".bin"))
    throw DataError(fmt::format("'{}' is a binary workbook", zip_.name()), "save it as .xlsx");
  const fs::path folder = fs::path(main_part_).parent_path();
  relations_part_ = (folder / "_rels" / fs::path(main_part_).filename()).string() + ".rels";
  std::map<std::string, std::string> targets;
  const Xml relations(zip_, relations_part_);
  for (const XmlNode relation : relations.root().children("Relationship")) {
    const std::string type = relation.attribute("Type");
    shared_parts_[type.substr(type.rfind('/') + 1)] = targets[relation.attribute("Id")] = target_of(relation, folder);
  }
  const Xml book(zip_, main_part_);
  if (!book.root().child("sheets")) zip_.refuse();
  for (const XmlNode sheet : book.root().child("sheets").children("sheet"))
    sheets_.push_back({grammar::printable(sheet.attribute("name")), targets[sheet.attribute("id")]});
  for (const XmlNode name : book.root().child("definedNames").children("definedName")) {
    const std::string key = grammar::lower_case(name.attribute("name"));
    if (name.attribute("localSheetId").empty() || !ranges_.contains(key))
      ranges_[key] = grammar::printable(name.text());
  }
  counts_from_1904_ = grammar::is_one_of(book.root().child("workbookPr").attribute("date1904"), "1 true");
}

void Workbook::read_shared_parts() {
  strings_.emplace();
  const Xml strings(zip_, shared_parts_["sharedStrings"]);
  for (const XmlNode item : strings.root().children("si")) strings_->push_back(string_of(item));
  const Xml styles(zip_, shared_parts_["styles"]);
  std::map<std::string, std::string> codes;
  for (const XmlNode format : styles.root().child("numFmts").children("numFmt"))
    codes[format.attribute("numFmtId")] = format.attribute("formatCode");
  for (const XmlNode style : styles.root().child("cellXfs").children("xf")) {
    const std::string number = style.attribute("numFmtId");
    is_date_style_.push_back(
        is_date_format(static_cast<int>(std::clamp(xml_number(number).value_or(0), 0.0, 1e6)), codes[number]));
  }
}

std::optional<int> Workbook::sheet_named(std::string_view name) const {
  std::string plain(unquoted_sheet(name));
  for (std::size_t at = 0; (at = plain.find("''", at)) != std::string::npos; ++at) plain.erase(at, 1);
  for (int k = 0; k < std::ssize(sheets_); ++k) {
    if (grammar::same_word(grammar::trimmed(sheets_[k].name), grammar::trimmed(plain))) return k;
  }
  return std::nullopt;
}

Range Workbook::find(std::string_view range, bool adds_sheet) {
  const std::size_t mark = range.rfind('!');
  const bool has_sheet = mark != std::string_view::npos && mark > 0;
  const std::string_view cells = range.substr(mark + 1);
  if (const auto named = ranges_.find(grammar::lower_case(cells)); named != ranges_.end()) {
    const std::string_view meaning = named->second;
    const std::optional<int> sheet = sheet_named(meaning.substr(0, meaning.rfind('!')));
    std::optional<Area> area = read_area(meaning.substr(meaning.rfind('!') + 1));
    if (!sheet || !area)
      throw DataError(fmt::format("in '{}', the name '{}' stands for {}", zip_.name(), cells, meaning),
                      "let it name one block of cells");
    return {*sheet, *area};
  }
  if (const auto sheet = mark == std::string_view::npos && !read_area(range) ? sheet_named(range) : std::nullopt)
    return {*sheet};
  const std::optional<Area> area = cells.empty() ? Area{} : read_area(cells);
  if (area) {
    if (!has_sheet && !sheets_.empty()) return {0, *area};
    if (const auto sheet = has_sheet ? sheet_named(range.substr(0, mark)) : std::nullopt) return {*sheet, *area};
    if (adds_sheet) return {add_sheet(has_sheet ? unquoted_sheet(range.substr(0, mark)) : "Sheet1"), *area};
  }
  std::string names;
  for (const Sheet& each : sheets_) names += fmt::format("{}'{}'", names.empty() ? "" : ", ", each.name);
  throw DataError(area ? fmt::format("'{}' has no sheet '{}'", zip_.name(), range.substr(0, mark))
                       : fmt::format("'{}' has no range '{}'", zip_.name(), range),
                  fmt::format("write SHEET!B3 or SHEET!B3:D9; its sheets are {}", names));
}

const Grid& Workbook::sheet(int index) {
  constexpr double last_date = 2'958'465;  // The end of 9999.
  Sheet& sheet = sheets_[index];
  if (sheet.grid) return *sheet.grid;
  if (!strings_) read_shared_parts();
  Grid grid(fmt::format("{}, {}!", zip_.name(), sheet.name));
  const Xml xml(zip_, sheet.part);
  if (!xml.root()) zip_.refuse();
  std::size_t text_bytes = 0;
  for_each_cell(
      zip_, xml.root(), [](int, XmlNode) {},
      [&](int row, int column, XmlNode node) {
        const std::string type = node.attribute("t");
        const std::string value = node.child("v").text();
        const std::optional<double> number = xml_number(value);
        Cell cell;
        if (type == "s") {
          if (!number || *number < 0 || *number >= static_cast<double>(strings_->size())) zip_.refuse();
          cell.text = (*strings_)[static_cast<std::size_t>(*number)];
        } else if (type == "inlineStr") {
          cell.text = string_of(node.child("is"));
        } else if (value.empty() && type != "str" && node.child("f")) {
          cell = {Cell::Kind::formula, 0, "=" + grammar::printable(node.child("f").text())};
        } else if (type == "b") {
          cell.text = value == "1" ? "TRUE" : "FALSE";
        } else if (number && (type.empty() || type == "n")) {
          const double style = xml_number(node.attribute("s")).value_or(-1);
          const bool is_date = style >= 0 && style < static_cast<double>(is_date_style_.size()) &&
                               is_date_style_[static_cast<std::size_t>(style)] && *number >= 0 && *number <= last_date;
          cell = {is_date ? Cell::Kind::date : Cell::Kind::number, *number,
                  is_date ? date_text(*number, counts_from_1904_) : ""};
        } else {
          cell = {type == "e" ? Cell::Kind::error : Cell::Kind::text, 0,
                  std::string(grammar::trimmed(grammar::printable(value)))};
        }
        text_bytes += cell.text.size();
        if (text_bytes > grammar::max_unpacked_bytes)
          grid.refuse(row, column, "the sheet's texts come to more than 1 GiB", "split it");
        if (cell.kind == Cell::Kind::number || !cell.text.empty()) grid.set(row, column, std::move(cell));
      });
  for (const XmlNode merged : xml.root().child("mergeCells").children("mergeCell")) {
    if (const auto area = read_area(merged.attribute("ref")); area && !area->is_open()) grid.merge(*area);
  }
  return sheet.grid.emplace(std::move(grid));
}

}  // namespace bmc::data

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "grammar/characters.hpp"
#include "grammar/data/sheet_xml.hpp"
#include "grammar/data/workbook.hpp"

namespace bmc::data {
namespace {

// Names that the format fixes. Nothing is fetched from them.
constexpr std::string_view schemas = "http://schemas.openxmlformats.org";
constexpr std::string_view spreadsheet_type = "application/vnd.openxmlformats-officedocument.spreadsheetml";
constexpr const char* types_part = "[Content_Types].xml";

std::string document(std::string_view root, std::string_view schema, std::string_view content) {
  return fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n<{0} xmlns=\"{1}/{2}\">{3}</{0}>",
                     root, schemas, schema, content);
}

std::string relation(std::string_view id, std::string_view type, std::string_view target) {
  return fmt::format(R"(<Relationship Id="{}" Type="{}/officeDocument/2006/relationships/{}" Target="{}"/>)", id,
                     schemas, type, target);
}

/// Where the element that holds `at` begins, and how long it is. It must have no children.
std::pair<std::size_t, std::size_t> tag_around(const std::string& text, std::size_t at) {
  const std::size_t begin = text.rfind('<', at);
  return {begin, text.find('>', at) + 1 - begin};
}

void remove_tag_with(std::string& text, std::string_view word) {
  const std::size_t at = text.find(word);
  if (at == std::string::npos || text.find("/>", at) + 1 != text.find('>', at)) return;
  const auto [begin, size] = tag_around(text, at);
  text.erase(begin, size);
}

}  // namespace

Workbook::Workbook(std::string name) {
  Zip zip;
  zip.set(
      types_part,
      document(
          "Types", "package/2006/content-types",
          fmt::format(
              R"(<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>)"
              R"(<Default Extension="xml" ContentType="application/xml"/><Override PartName="/xl/workbook.xml" ContentType="{}.sheet.main+xml"/>)",
              spreadsheet_type)));
  zip.set("_rels/.rels",
          document("Relationships", "package/2006/relationships", relation("book", "officeDocument", main_part_)));
  zip.set("xl/_rels/workbook.xml.rels", document("Relationships", "package/2006/relationships", ""));
  zip.set(main_part_, document("workbook", "spreadsheetml/2006/main", "<sheets></sheets>"));
  zip_ = Zip(std::move(name), zip.bytes());
  read_contents();
}

void Workbook::insert(const std::string& part, std::string_view tag, std::string_view element) {
  const Xml xml(zip_, part);
  if (!xml.root()) zip_.refuse();
  std::string text = xml.text();
  const std::size_t end = text.rfind(fmt::format("</{}{}>", xml.root().prefix(), tag));
  if (end == std::string::npos) zip_.refuse();
  zip_.set(part, text.insert(end, fmt::format("<{}{}", xml.root().prefix(), element.substr(1))));
}

int Workbook::add_sheet(std::string_view name) {
  constexpr std::size_t longest_name = 31;
  constexpr int first_free_number = 1000;
  if (name.empty() || grammar::count_characters(name) > longest_name ||
      name.find_first_of("[]:*?/\\") != std::string_view::npos)
    throw DataError(fmt::format("'{}' cannot be the name of a sheet", name),
                    "use at most 31 characters, and none of []:*?/\\");
  int number = first_free_number;
  const auto part_of = [](int sheet) { return fmt::format("xl/worksheets/sheet{}.xml", sheet); };
  while (zip_.has(part_of(number)) ||
         zip_.part(main_part_)->find(fmt::format("sheetId=\"{}\"", number)) != std::string::npos)
    ++number;
  const std::string part = part_of(number);
  const std::string id = fmt::format("bmc{}", number);
  zip_.set(part, document("worksheet", "spreadsheetml/2006/main", "<sheetData/>"));
  insert(types_part, "Types",
         fmt::format(R"(<Override PartName="/{}" ContentType="{}.worksheet+xml"/>)", part, spreadsheet_type));
  insert(relations_part_, "Relationships", relation(id, "worksheet", "/" + part));
  insert(main_part_, "sheets",
         fmt::format(R"(<sheet xmlns:r="{}/officeDocument/2006/relationships" name="{}" sheetId="{}" r:id="{}"/>)",
                     schemas, xml_escaped(name), number, id));
  sheets_.push_back({std::string(name), part});
  return static_cast<int>(sheets_.size()) - 1;
}

void Workbook::clear(const Range& range) {
  Sheet& sheet = sheets_[range.sheet];
  sheet.cleared.push_back(range.area);
  for (auto& [row, cells] : sheet.written)
    std::erase_if(cells, [&, row = row](const auto& cell) { return range.area.contains(row, cell.first); });
}

void Workbook::write(int sheet, int row, int column, Cell cell) {
  if (row >= sheet_rows || column >= sheet_columns)
    throw DataError(fmt::format("the sheet '{}' has no room for so many {}", sheets_[sheet].name,
                                row >= sheet_rows ? "rows" : "columns"),
                    "write a GDX file, or choose another layout");
  sheets_[sheet].written[row][column] = std::move(cell);
}

void Workbook::save(const Sheet& sheet) {
  struct RowXml {
    std::string attributes;
    std::map<int, std::pair<std::string, std::string>> cells;  ///< Their attributes and contents.
  };
  const Xml xml(zip_, sheet.part);
  if (!xml.root().child("sheetData"))
    throw DataError(fmt::format("'{}' in '{}' is not a sheet of cells", sheet.name, zip_.name()), "name another");
  const std::string_view prefix = xml.root().child("sheetData").prefix();
  std::map<int, RowXml> rows;
  for_each_cell(
      zip_, xml.root(), [&](int row, XmlNode node) { rows[row].attributes = node.attributes_without("r spans"); },
      [&](int row, int column, XmlNode node) {
        const auto own = sheet.written.find(row);
        const bool goes =
            (own != sheet.written.end() && own->second.contains(column)) ||
            std::ranges::any_of(sheet.cleared, [&](const Area& area) { return area.contains(row, column); });
        rows[row].cells[column] = {node.attributes_without(goes ? "r t cm vm" : "r"), goes ? "" : node.content()};
      });
  for (const auto& [row, cells] : sheet.written) {
    for (const auto& [column, cell] : cells) {
      auto& [attributes, content] = rows[row].cells[column];
      if (cell.kind != Cell::Kind::number) attributes += " t=\"inlineStr\"";
      content = cell.kind == Cell::Kind::number ? fmt::format("<{0}v>{1}</{0}v>", prefix, cell.number)
                                                : fmt::format("<{0}is><{0}t xml:space=\"preserve\">{1}</{0}t></{0}is>",
                                                              prefix, xml_escaped(cell.text));
    }
  }
  const std::string& old = xml.text();
  const auto [begin, size] = tag_around(old, old.find(fmt::format("<{}sheetData", prefix)));
  const std::size_t closing = old.rfind(fmt::format("</{}sheetData", prefix));
  std::string text = old.substr(0, begin);
  remove_tag_with(text, "dimension ref=");
  text += fmt::format("<{}sheetData>", prefix);
  for (const auto& [row, own] : rows) {
    text += fmt::format("<{}row r=\"{}\"{}>", prefix, row + 1, own.attributes);
    for (const auto& [column, cell] : own.cells)
      text += fmt::format("<{0}c r=\"{1}\"{2}>{3}</{0}c>", prefix, cell_name(row, column), cell.first, cell.second);
    text += fmt::format("</{}row>", prefix);
  }
  text += closing == std::string::npos ? fmt::format("</{}sheetData>", prefix) + old.substr(begin + size)
                                       : old.substr(closing);
  zip_.set(sheet.part, text);
}

/// The stored values of formulas may be stale now, and their chain may name cells that have none any more.
void Workbook::ask_for_recalculation() {
  if (const std::string chain = shared_parts_["calcChain"]; !chain.empty()) {
    zip_.remove(chain);
    for (const std::string& part : {std::string(types_part), relations_part_}) {
      std::string text = zip_.part(part).value_or("");
      remove_tag_with(text, "calcChain");
      zip_.set(part, text);
    }
  }
  std::string book = zip_.part(main_part_).value_or("");
  constexpr std::string_view settings = "calcPr ";
  const std::size_t at = book.find(settings);
  if (at != std::string::npos && book.find("fullCalcOnLoad") == std::string::npos)
    zip_.set(main_part_, book.insert(at + settings.size(), "fullCalcOnLoad=\"1\" "));
}

std::string Workbook::bytes() {
  if (sheets_.empty()) add_sheet("Sheet1");
  for (const Sheet& sheet : sheets_) {
    if (!sheet.written.empty() || !sheet.cleared.empty()) save(sheet);
  }
  ask_for_recalculation();
  return zip_.bytes();
}

}  // namespace bmc::data

// Feeds the readers of GDX, workbooks, CSV and JSON. The first byte chooses the reader. A sheet is also given bare,
// since a change to a packed one would only fail its checksum. What is accepted as GDX must read back from what bmc
// writes.
#include <cstdint>
#include <cstdlib>
#include <string>

#include "grammar/data/gdx.hpp"
#include "grammar/data/import.hpp"
#include "grammar/data/json_data.hpp"
#include "grammar/data/workbook.hpp"

namespace {

using namespace bmc;
using namespace bmc::data;

void check_gdx(const std::string& bytes) {
  Dataset was = read_gdx("f.gdx", bytes);
  for (Entry& entry : was.entries) {
    entry.records = entry.all();
    entry.source = nullptr;
  }
  const std::string again = gdx_bytes(was, bytes.size() % 2 == 0);
  try {
    if (read_gdx("again.gdx", again).entries.size() != was.entries.size()) std::abort();
  } catch (const DataError&) {
    std::abort();
  }
}

std::string workbook_with(const std::string& part, const std::string& content) {
  static const Zip plain = [] {
    Workbook book("f.xlsx");
    book.write(book.find("a!", true).sheet, 0, 0, {.text = "x"});
    return Zip("f.xlsx", book.bytes());
  }();
  Zip zip = plain;
  zip.set(part, content);
  return zip.bytes();
}

void check_table(const std::string& name, const std::string& bytes) {
  Workspace workspace;
  workspace.writes_files = false;
  workspace.write(name, bytes);
  ImportRequest request{.name = "p", .is_set = bytes.size() % 5 == 0, .domain = {"i", "j", "k"}, .file = name};
  request.domain.resize(1 + bytes.size() % 3);
  if (name.ends_with(".xlsx")) {
    Workbook book(name, bytes);
    book.write(book.find("B2").sheet, 1, 1, {.text = "x"});
    workspace.write(name, book.bytes());
  }
  import_table(request, workspace, [](const std::string& /*cause*/, const std::string& /*remedy*/) {});
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size == 0) return 0;
  const std::string bytes(data + 1, data + size);
  try {
    if (data[0] == 'g') check_gdx(bytes);
    if (data[0] == 'z') check_table("f.xlsx", bytes);
    if (data[0] == 's') check_table("f.xlsx", workbook_with("xl/worksheets/sheet1000.xml", bytes));
    if (data[0] == 'w') check_table("f.xlsx", workbook_with("xl/workbook.xml", bytes));
    if (data[0] == 'c') check_table("f.csv", bytes);
    if (data[0] == 'j') json_bytes(read_json_data("f.json", bytes));
  } catch (const DataError&) {
    return 0;
  }
  return 0;
}

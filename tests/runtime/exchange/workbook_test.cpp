#include "grammar/data/workbook.hpp"

#include <fmt/core.h>

#include <sstream>

#include "tests/runtime/exchange/exchange.hpp"

namespace bmc::test {
namespace {

/// Cells are parted by `|`. One that begins with `<` is given as XML, and one with `'` is a text.
std::string sheet_of(const std::string& table) {
  std::string xml;
  std::istringstream rows(table);
  int row = 0;
  for (std::string line; std::getline(rows, line); ++row) {
    xml += fmt::format("<row r='{}'>", row + 1);
    std::istringstream cells(line);
    int column = 0;
    for (std::string cell; std::getline(cells, cell, '|'); ++column) {
      if (cell.empty()) continue;
      const bool is_number = cell.find_first_not_of("0123456789.-") == std::string::npos;
      xml += fmt::format("<c r='{}' ", data::cell_name(row, column));
      xml += cell[0] == '<' ? cell.substr(1)
             : is_number    ? fmt::format("><v>{}</v>", cell)
                            : fmt::format("t='inlineStr'><is><t>{}</t></is>", cell.substr(cell[0] == '\'' ? 1 : 0));
      xml += "</c>";
    }
    xml += "</row>";
  }
  return "<sheetData>" + xml + "</sheetData>";
}

void write_workbook(const std::string& table, const std::string& merged = "") {
  data::Workbook book("d.xlsx");
  book.find("Costs!", true);
  data::Zip zip("d.xlsx", book.bytes());
  zip.set("xl/worksheets/sheet1000.xml",
          "<worksheet>" + sheet_of(table) + "<mergeCells>" + merged + "</mergeCells></worksheet>");
  write_text("d.xlsx", zip.bytes());
}

std::string cell_at(const std::string& file, const std::string& place) {
  data::Workbook book(file, read_text(file));
  const data::Range range = book.find(place);
  const data::Cell* cell = book.sheet(range.sheet).at(range.area.top, range.area.left);
  return cell == nullptr ? "" : (cell->kind == data::Cell::Kind::text ? "'" : "") + cell->label();
}

const std::string clean = "a.x=1.0 a.y=2.0 b.x=3.0 b.y=4.5";
const std::string by_import = "$import c(i,j) d.xlsx costs";
const std::string by_gdxxrw =
    "$call gdxxrw.exe D.XLSX par=c rng=COSTS!A1 rdim=1 cdim=1\nset i, j; parameter c(i<,j<);\n$gdxIn D\n$load c";

TEST_CASE("a workbook as people save it reads as a clean one") {
  const Scratch scratch;
  write_workbook(GENERATE("|x|y\na|1|2\nb|3|4.5", "from|x|y\na|'1|' 2 \nb|3|'4.5", "|x|y\na|1|2\n\nb|3|4.5",
                          "|x|y\na|1|<><f>B2*2</f><v>2</v>\nb|3|4.5", "| x |y\na |1|2\nb|3|4.5"));
  CHECK(records_of(by_import, "c", "ij") == clean);
  CHECK(records_of(by_gdxxrw, "c", "ij") == clean);
}

TEST_CASE("$import finds the table, and tells a list from a grid") {
  const Scratch scratch;
  write_workbook(GENERATE("Freight in 2026\n\n||x|y\n|a|1|2\n|b|3|4.5\n\nSource: tariffs",
                          "from|to|cost\na|x|1\na|y|2\nb|x|3\nb|y|4.5", "a|x|1\nA|y|2\nb|X|3\nb|y|4.5"));
  CHECK(records_of(by_import, "c", "ij") == clean);
}

TEST_CASE("$import tells of a line of totals") {
  const Scratch scratch;
  write_workbook("|x|y|Sum\na|1|2|3\nb|3|4.5|7.5\nGrand total|4|6.5|10.5");
  const std::string errors = run_here(by_import).errors;
  CHECK(contains(errors, "'Grand total' is read as a member of 'i'"));
  CHECK(contains(errors, "'Sum' is read as a member of 'j'"));
  CHECK(records_of(by_import + "!A1:C3", "c", "ij") == clean);
  CHECK(!contains(run_here(by_import + "!A1:C3").errors, "as a member"));
}

TEST_CASE("a sheet's label matches the model's, however its dashes, blanks and accents are saved") {
  const Scratch scratch;
  write_workbook("|x\nNorth\u2013South|1\nNew\u00A0York|2\nGene\u0300ve|4");
  check_passes("set i /'North\u2013South', 'New York', 'Gen\u00E8ve'/;\n" + by_import +
               "\nabort$(c('North-South','x') + c('New York','x') + c('GEN\u00C8VE','x') <> 7) 'lost';");
}

TEST_CASE("a merged heading stands over all its columns") {
  const Scratch scratch;
  write_workbook("|x||y\n|s|t|s\na|1|2|3", "<mergeCell ref='B1:C1'/>");
  CHECK(records_of("$import c(i,j,k) d.xlsx", "c", "ijk") == "a.x.s=1.0 a.x.t=2.0 a.y.s=3.0");
}

TEST_CASE("a cell that cannot be read is named") {
  const Scratch scratch;
  write_workbook(
      GENERATE("|x|y\na|1|two", "|x|y\na|1|<><f>B2*2</f>", "|x|y\na|1|<t='e'><v>#DIV/0!</v>", "|x|y\na|1|'1,234"));
  check_refused(by_import, "Costs!C2");
  const Output output = run_here(by_gdxxrw);
  CHECK(output.code == 1);
  CHECK(contains(output.errors, "Costs!C2"));
}

TEST_CASE("a repeated key, a missing sheet and a set that lacks a label are errors") {
  const Scratch scratch;
  write_workbook("|x|y\na|1|2\na|3|4");
  check_refused(by_import, "Costs!");
  check_refused("$import c(i,j) d.xlsx Prices!", "has no sheet 'Prices'");
  write_workbook("|x|y\na|1|2\nb|3|4");
  check_refused("set i /a/;\n" + by_import, "'b'");
}

TEST_CASE("a cut-off or damaged workbook is refused") {
  const Scratch scratch;
  write_workbook("|x|y\na|1|2\nb|3|4.5");
  const std::string whole = read_text("d.xlsx");
  for (std::size_t k = 1; k < whole.size(); k += 37) {
    write_text("d.xlsx", whole.substr(0, k));
    check_refused(by_import, "d.xlsx");
    std::string damaged = whole;
    damaged[k] = static_cast<char>(~damaged[k]);
    write_text("d.xlsx", damaged);
    const std::string result = records_of(by_import, "c", "ij");
    CAPTURE(k, result);
    CHECK((result == clean || contains(result, "error: ")));
  }
}

TEST_CASE("a workbook that claims to unpack past the limit is refused") {
  const Scratch scratch;
  write_workbook("|x\na|1");
  std::string bytes = read_text("d.xlsx");
  constexpr std::size_t size_field = 24;
  bytes.replace(bytes.find("PK\1\2") + size_field, 4, "\xff\xff\xff\x7f");
  write_text("d.xlsx", bytes);
  check_refused(by_import, "1 GiB");
}

TEST_CASE("gdxxrw takes sets, options from a file, and an index sheet") {
  const Scratch scratch;
  write_workbook("|x|y||par|c|Costs!A1:C3\na|1|2||dset|i|Costs!A2|rdim=1\nb|3|4.5||dset|j|Costs!B1:C1|cdim=1");
  const std::string load = "\nset i, j; parameter c(i,j);\n$gdxIn g\n$loadDC i j c";
  CHECK(records_of(
            "$onEcho > list.txt\nset=i rng=Costs!A2 rdim=1 values=noData\nset=j rng=Costs!B1:C1 cdim=1 values=noData\n"
            "par=c rng=Costs!A1:C3\n$offEcho\n$call \"gdxxrw .\\d.xlsx O=g.gdx SQ=N @list.txt\"" +
                load,
            "c", "ij") == clean);
  std::filesystem::remove("g.gdx");
  CHECK(records_of("$call gdxxrw Input=\"d\" Output=\"g.gdx\" Index=Costs!E1" + load, "c", "ij") == clean);
}

TEST_CASE("xls2gms writes a range as text") {
  const Scratch scratch;
  write_workbook("|x|y\na|1|2\nb|3|4.5");
  CHECK(records_of(
            "$call =xls2gms i=d.xlsx r=Costs!A1:C3 o=c.inc\nset i /a, b/, j /x, y/;\ntable c(i,j)\n$include c.inc\n;",
            "c", "ij") == clean);
}

TEST_CASE("CSV comes through csv2gdx and $import") {
  const Scratch scratch;
  write_text("c.csv", "from;x;y\r\na;1;2\r\nb;3;4,5\r\n");
  CHECK(records_of("$import c(i,j) c.csv", "c", "ij") == clean);
  CHECK(
      records_of("$call csv2gdx c.csv id=c index=1 values=2..lastCol useHeader=y fieldSep=semiColon decimalSep=comma\n"
                 "$ifE errorLevel<>0 $abort failed\nset i, j; parameter c(i,j);\n$gdxIn c\n$load i=dim1 j = dim2, c",
                 "c", "ij") == clean);
}

TEST_CASE("writing keeps the other cells, and labels stay text") {
  const Scratch scratch;
  write_workbook("kept");
  check_passes(
      "set i /'=1+1', 007/; parameter p(i) /'=1+1' 2, 007 3/; execute_unload 'r.gdx';"
      "execute 'gdxxrw.exe r.gdx o=d.xlsx par=p rng=Costs!C3 rdim=1 par=p rng=New!';",
      {"--save", "all.xlsx"});
  CHECK(cell_at("d.xlsx", "Costs!A1") == "'kept");
  CHECK(cell_at("d.xlsx", "Costs!C3") == "'=1+1");
  CHECK(cell_at("d.xlsx", "Costs!D4") == "3");
  CHECK(cell_at("d.xlsx", "New!B1") == "'007");
  CHECK(records_of("$import p(i) all.xlsx p", "p", "i") == "=1+1=2.0 007=3.0");
}

}  // namespace
}  // namespace bmc::test

#include "runtime/formats/annotations.hpp"
#include "runtime/formats/dec_reader.hpp"
#include "tests/catch.hpp"
#include "tests/runtime/formats/reading.hpp"
#include "tests/runtime/support/program.hpp"

namespace bmc::test {
namespace {

const std::string lp =
    "Min\n 3 open + a + b + 2 c\nst\n first: 4 open + a >= 3\n block: 4 open + b + c >= 2\n cap: c <= 5\nBin\n "
    "open\nEnd\n";
const std::string two_blocks = "NBLOCKS\n2\nBLOCK 1\nfirst\nBLOCK 2\nblock\n";

/// A character for each column: its block, or `m`.
std::string places(const Tags& tags) {
  std::string text;
  for (const Placement& placement : tags.columns)
    text += placement.kind == Placement::Kind::master ? "m" : tags.subproblems[placement.subproblem];
  return text;
}

DecPartition from_dec(const std::string& text, const std::string& model = lp) {
  return read_dec(TextFile("m.dec", text), from_lp(model));
}

TEST_CASE("a .dec file places the columns by their rows, and by its lists of columns") {
  const auto [text, expected] = GENERATE(table<std::string, std::string>({
      {"\\\\ a comment\n" + two_blocks + "cap \\\\ too\n", "m122"},
      {two_blocks + "MASTERCONSS\ncap\n", "m12m"},
      {two_blocks + "MASTERCONS\n", "m12m"},
      {"CONSDEFAULTMASTER\n1\nPRESOLVED 0\n" + two_blocks, "m12m"},
      {two_blocks + "cap\nLINKINGVARS\nopen\nb\n", "m1m2"},
      {two_blocks + "cap\nMASTERVARS\na\nSTATICVARS\nc\n", "mm2m"},
      {two_blocks + "BLOCKVARS 2\nc\n", "m122"},
      {two_blocks + "MASTERCONSS\ncap\nBLOCKVARS 2\nc\n", "m12m"},
      {"INCOMPLETE\n1\nNBLOCKS 2\nBLOCKVARS 1\na\nBLOCKVARS 2\nb c\nLINKINGVARS\nopen\n", "m122"},
  }));
  const DecPartition partition = from_dec(text);
  CHECK(places(partition.tags) == expected);
  CHECK_FALSE(partition.note);
}

TEST_CASE("a .dec file leaves sets and semicontinuous columns to the master") {
  CHECK(places(from_dec(two_blocks + "cap\n", replaced(lp, "End", "Semi\n a\nSOS\n S1:: open:1 c:2\nEnd")).tags) ==
        "mm2m");
}

TEST_CASE("rows that a .dec file leaves out are the master's, with a note") {
  const Scratch scratch;
  write_text("m.lp", lp);
  write_text("m.dec", two_blocks);
  const Output output = run_bmc({"m.lp", "--annotations", "m.dec", "--quiet"});
  CHECK(output.out == "optimal 3\n");
  CHECK(output.errors ==
        "m.dec leaves out 1 row, which the master gets; the first is `cap`. The file may be cut off; if not, end it "
        "with a line MASTERCONSS.\n");
}

TEST_CASE("a .dec file that is cut off anywhere is refused, or gets a note") {
  const std::string text = two_blocks + "cap\n";
  for (std::size_t size = 0; size + 1 < text.size(); ++size) {
    bool has_note = false;
    const std::string error = first_line_of_error([&] { has_note = from_dec(text.substr(0, size)).note.has_value(); });
    CHECK((has_note || error != "no error"));
  }
}

TEST_CASE("a faulty .dec file is refused at its line") {
  const auto in = [](const std::string& text) { return first_line_of_error([&] { from_dec(text); }); };
  CHECK(in("NBLOCKS\n2\nBLOCK 1\ncap\n") == "m.dec:4:4: error: NBLOCKS says 2, but the file has 1");
  CHECK(in(two_blocks + "first\n") == "m.dec:7:1: error: row `first` is listed twice");
  CHECK(in(two_blocks + "LINKINGVARS\nopne\n") == "m.dec:8:1: error: the model has no column `opne`");
  CHECK(in("PRESOLVED\n1\n") == "m.dec:1:1: error: this decomposition is of a presolved model");
}

TEST_CASE("a .ann file finds the columns that CPLEX renamed in its LP file") {
  const MatrixModel model = from_lp(
      "Min\n 5 open(a)#0 + buy(amb)#1 + _e1#2\nst\n r#0: open(a)#0 + buy(amb)#1 >= 3\n"
      " s#1: open(a)#0 + _e1#2 - Rgs#1 = 1\nBounds\n Rgs#1 <= 4\nEnd\n");
  const auto read = [&](const std::string& entries) {
    return places(read_ann(TextFile("m.ann",
                                    "<CPLEXAnnotations><CPLEXAnnotation name='cpxBendersPartition'>"
                                    "<object type='1'>\n" +
                                        entries + "</object></CPLEXAnnotation></CPLEXAnnotations>"),
                           model));
  };
  // The last column is the range of the second row.
  CHECK(read("<anno name='buy[a-b]' index='1' value='1'/><anno name='e1' index='2' value='2'/>") == "m122");
  CHECK(first_line_of_error([&] { read("<anno name='sell[a-b]' index='1' value='1'/>"); }) ==
        "m.ann:2:2: error: the model has no column `sell[a-b]`");
  CHECK(first_line_of_error([&] { read("<anno name='e"); }).starts_with("m.ann:2:"));
}

}  // namespace
}  // namespace bmc::test

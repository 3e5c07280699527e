// The text that `put` makes. The file `f` is the screen.
#include <string>

#include "tests/catch.hpp"
#include "tests/compiler/fake_host.hpp"

namespace bmc::test {
namespace {

const std::string head = "set i 'towns' /a 'Alpha', é/, s(i) /a/; scalar x /1234.5678/; file f /''/; put f;\n";

std::string written(const std::string& statements) { return display_of(head + statements); }

TEST_CASE("each kind of item has its default width and alignment") {
  CHECK(written("loop(i, put i.tl, x, s(i), ' ' i.te(i) /);") ==
        "a                1234.57         YES Alpha\né                1234.57          NO é\n");
  CHECK(written("put i.ts, ' ', s.tn('a') // 'end'") == "towns s(a)\n\nend\n");
  CHECK(written("loop(s, put s.tl (1 + 1):4:0);") == "a              2\n");
}

TEST_CASE("an item's own format beats the file's") {
  CHECK(written("put x:<9:1 '|' 'ab':>4 '|' 'ab':<>4 '|' 'abcd':2 '|' x:0:3;") == "1234.6   |  ab| ab |ab|1234.568\n");
  CHECK(written("f.nd = 0; f.nw = 6; f.lw = 3; f.lj = 1; f.case = 1; loop(s, put s.tl x);") == "  A  1235\n");
}

TEST_CASE("a number gives up decimals, then takes an exponent, then overflows") {
  CHECK(written("put x:6:3 / 1e15:8:2 / x:3:0 / (-0.001):0 / inf:0 / eps:0;") ==
        "1234.6\n1.00E+15\n***\n0.00\n+INF\nEPS\n");
  CHECK(written("put 1234567890123 / 1234567890:9 / 1e9:4;") == "1.234568E+12\n1.2346E+9\n****\n");
  CHECK(written("f.nw = 0; f.nr = 0; put 0.001 /; f.nr = 2; put x /; f.nr = 4; put x;") ==
        "1.00E-03\n1.23E+03\n1234.5678\n");
}

// The expected texts are GAMS's, from the post "GAMS: Undocumented PUT formats" of Yet Another Math Programming
// Consultant.
TEST_CASE("each notation has its layout, and only fixed notation drops a small number") {
  const auto in_notation = [](const std::string& code) {
    return written("f.nr = " + code + "; put 1.2345 ' ' 1.2345e8 ' ' 1.2e-7;");
  };
  CHECK(in_notation("1") == "        1.23 123450000.00         0.00\n");
  CHECK(in_notation("2") == "    1.23E+00     1.23E+08     1.20E-07\n");
  CHECK(in_notation("3") == "1.2345000000 123450000.00 0.0000001200\n");
  CHECK(in_notation("4") == "      1.2345    123450000       1.2E-7\n");
}

TEST_CASE("the cursor moves, and can be read") {
  CHECK(written("put @3 'abc' #3 'z' #1 @4 'X' @(f.cc + 2) '!';") == "  aXc !\n\nz\n");
  CHECK(written("put 'a' / 'b'; file.cr = 1; put 'c' file.cc:2:0;") == "ac 3\nb\n");
}

TEST_CASE("conditions drop a statement or an item") {
  CHECK(written("put$0 'a'; put$x 'b' 'c'$0 'd'$(x > 1);") == "bd\n");
}

TEST_CASE("delimited output quotes text and ignores widths") {
  CHECK(written("f.pc = 5; loop(s, put s.tl, 'say \"x\"', x:3:1 / 2);") == "\"a\",\"say \"\"x\"\"\",1234.6\n2.00\n");
  CHECK(written("f.pc = 5; put 1 @9 2 #1 3 #4 4;") == "1.00,2.00,3.00,4.00\n");
  CHECK(written("f.pc = 6; put 1 2;") == "1.00\t2.00\n");
}

TEST_CASE("a page repeats the title and the header") {
  CHECK(written("f.pc = 3; f.ps = 4; puttl 'T'; puthd 'H'; put 'a' / 'b' / 'c'; putpage; putclear; put 'd';") ==
        "T\nH\na\nb\n\fT\nH\nc\n\fd\n");
}

TEST_CASE("only a padded page has a bottom margin") {
  const std::string lines = "f.ps = 3; f.bm = 1; put 'a' / 'b' / 'c';";
  CHECK(written("f.pc = 0;" + lines) == "a\nb\n\nc\n\n\n");
  CHECK(written("f.pc = 3;" + lines) == "a\nb\nc\n");
}

TEST_CASE("faults in put") {
  CHECK(error_of("put 'a';") == "1:5: no file is chosen for this output | name one first, as in put report;");
  CHECK(error_of(head + "put @0 'a';") == "2:6: the column is 0 | give a number from 1 to 32767");
  CHECK(error_of(head + "put x*2;") == "2:6: an item of 'put' cannot have an operator | Put the formula in brackets.");
  CHECK(error_of(head + "f.width = 2;") ==
        "2:3: a file has no attribute 'width' | use one such as .nd, .nw, .lw, .pc or .ap");
}

TEST_CASE("a label from the data cannot become a formula in a spreadsheet") {
  const auto cell = [](const std::string& label, const std::string& settings = "f.pc = 5;") {
    return written("set k /'" + label + "'/;" + settings + "loop(k, put k.tl:0);");
  };
  for (const std::string label : {"=1+1", "+a", "-1+2", "@sum(1)", "--a", "-inf", " =a"}) {
    CHECK(cell(label) == "\"'" + label + "\"\n");
  }
  for (const std::string label : {"a=b", "2020", "-5", "+1.5e3", "-", "--", "é"})
    CHECK(cell(label) == '"' + label + "\"\n");
  CHECK(cell("=a", "f.pc = 6;") == "\"'=a\"\n");
  CHECK(cell("=a", "f.pc = 5; f.guard = 0;") == "\"=a\"\n");
  CHECK(cell("=a", "") == "=a\n");
  CHECK(written("set k /a '=b'/; f.pc = 5; loop(k, put k.te(k) '=SUM(A1:A3)');") == "\"'=b\",\"=SUM(A1:A3)\"\n");
}

}  // namespace
}  // namespace bmc::test

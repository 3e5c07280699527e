#include "grammar/syntax/statement.hpp"
#include "tests/catch.hpp"
#include "tests/grammar/written.hpp"

namespace bmc::test {

TEST_CASE("set elements") {
  CHECK(records("set i / new-york, 12pm+6am\n 'a, b' text, 01, Zürich, ' ' /") ==
        "new-york=1 12pm+6am=1 a, b=1 01=1 Zürich=1 =1");
  CHECK(records("set k / 1.2, a . b, (a,b).(c.d\n e.f), #i.set.j /") == "1.2=1 a.b=1 (a,b).(c.d,e.f)=1 #i.#j=1");
  CHECK(records("set k / a1*a2:b1*b2, x.y:#i /") == "(a1,a2):(b1,b2)=1 (x.y):#i=1");
  CHECK(records("set i / /").empty());
  const auto data = last_statement<ast::Declaration>("set i / a, b the (second) one /").items.at(0).data.value();
  CHECK(data.element_texts.at(0).record == 1);
  CHECK(data.element_texts.at(0).text == "the (second) one");
}

TEST_CASE("too many labels are refused before any is spelled out") {
  const auto spelled_out_before_refusal = [](const std::string& text) {
    SourceMap map;
    const SourceFile& file = map.add_file({"m.bmod", text});
    map.add_copy(file, file.text);
    grammar::LabelTable table;
    grammar::Scanner scanner(text, map, table);
    CHECK_THROWS_AS(grammar::read_statements(scanner), InputError);
    return table.contains("i2");
  };
  for (const char* rest : {", j /j1*j9000000/;", "; parameter p /'j 1' *\n'j 9000000' 1/;", ", j /1*10000001/;"}) {
    CHECK(!spelled_out_before_refusal(std::string("set i /i1*i9000000/") + rest));
  }
  CHECK(refusal("set i /i1*i9000000/, j /j1*j9000000/;") ==
        "1:25: the ranges so far have more than 12000000 labels | Use shorter ranges, and write #i for the elements of "
        "a set i.");
  CHECK(labels("set i /i1*i2 '1*99999999'/; x = 2*90000000;") == "i1 i2");
}

TEST_CASE("ranges") {
  CHECK(labels("set i / p9*p11 /") == "p9 p10 p11");
  CHECK(labels("set i / a08 * a10 /") == "a08 a09 a10");
  CHECK(labels("set i / 11u*9u /") == "11u 10u 9u");
  CHECK(labels("set i / y2-1*y2-2, 19*21, 0*1 /") == "y2-1 y2-2 19 20 21 0 1");
  CHECK(labels("set i / a*C, k1*k1 /") == "a b c k1");
  CHECK(refusal("set i / a1*b2 /") ==
        "1:9: there is no range from 'a1' to 'b2' | The two labels must differ in one number or one letter, as in "
        "p1*p20 or a*d.");
  CHECK(refusal("set i / 1*99999999999 /") ==
        "1:9: this range has 99999999999 labels, and the limit is 10000000 | Use a shorter range.");
}

TEST_CASE("labels are numbered by first appearance, and nothing else is a label") {
  CHECK(labels("set i 'text' / B, a 'words' /; p('c', 'b') = 1; display 'no'; set j / 'A', d /") == "B a c d");
  CHECK(labels("set i / abcdefgh, Xabcdefgh, yabcdefgh /, j / ABCDEFGH, xABCDEFGH /") ==
        "abcdefgh Xabcdefgh yabcdefgh");
  CHECK(labels("parameter p / 5 /; table t\n   y\nx  7;") == "y x");
  CHECK(labels("variable x(i) / a.m 1, a.up 2 /; set j / k, m /") == "a k m up");
}

TEST_CASE("parameter, scalar and variable data") {
  CHECK(records("scalar s / -1.5e2 /") == "=-150");
  CHECK(records("parameter p / inf /") == "=inf");
  CHECK(records("parameter p(i) / a 1, b = -INF\n c eps, d NA, (e,f) +.1 /") == "a=1 b=-inf c=EPS d=NA (e,f)=0.1");
  CHECK(records("parameter p / 1.2 3.4 /") == "1.2=3.4");
  CHECK(records("parameter p / 1 .5, 1 .5 7 /") == "1=0.5 1.5=7");
  CHECK(records("variable x(i) / m.lo 1, (a,b).(l,up) 2 /") == "m.lo=1 (a,b).(l,up)=2");
  CHECK(last_statement<ast::Declaration>("scalar s / monday /").items.at(0).data->named_values.at(0).text == "monday");
}

TEST_CASE("faults in a data list") {
  CHECK(refusal("parameter p(i) / a 1,5 /") ==
        "1:22: '5' has no value | Write a key and its number on one line, as in a.b 1.5, with a decimal point.");
  CHECK(refusal("parameter p(i) / a 1+2 /") ==
        "1:20: '1+2' is not a number | Write a plain number such as -1.5e3. Formulas belong in an assignment.");
  CHECK(refusal("scalar s / 2*3 /") ==
        "1:13: expected '/', but found '*' | A scalar has one value. Formulas belong in an assignment.");
  CHECK(refusal("set i / a, b;") ==
        "1:7: this list is never closed | End it with '/'. Put explanatory text that has a '/' in quotes.");
  CHECK(refusal("set i / a&b /") ==
        "1:10: expected ',' or '/', but found '&' | Put a label with special characters in quotes.");
}

TEST_CASE("tables are read by column position") {
  CHECK(records("table d(i,j) km/h, roughly\n"
                "       one   two  three\n"
                "* a comment\n"
                "a        1          -3\n"
                "\n"
                "b             .5\n"
                "+    four\n"
                "a     inf;") == "a.one=1 a.three=-3 b.two=0.5 a.four=inf");
  CHECK(records("table d\n\tx\ty\na\t\t2\nb       1") == "a.y=2 b.x=1");
  CHECK(records("table d\n      x y\nééééé 1") == "ééééé.x=1");
  CHECK(records("table d\n"
                "           x.p   (y,z).q\n"
                "a .1        .5\n"
                "(b,c).2           7\n") == "a.1.x.p=0.5 (b,c).2.(y,z).q=7");
}

TEST_CASE("a cell may miss its heading by two columns") {
  CHECK(records("table d\n    x    y\na  1      2") == "a.x=1 a.y=2");
  CHECK(records("table d\n      x    y\n(a,\n b) 1        2") == "(a,b).x=1 (a,b).y=2");
  CHECK(records("table d\n    x  y\na     1") == "a.y=1");
  CHECK(refusal("table d\n    x   y\na     1") ==
        "3:7: '1' is under both 'x' and 'y' | Move the headings apart, so that it is under only one.");
}

TEST_CASE("a value may be a formula in square brackets") {
  CHECK(records("scalar s / [1/4] /") == "=0.25");
  CHECK(records("parameter p(i) / a [2**3], b -[1 - 3] /") == "a=8 b=2");
  CHECK(records("table d\n      x        y\na  [sqrt( 4)]  1") == "a.x=2 a.y=1");
  CHECK(refusal("scalar s / [1/4 /") == "1:12: this '[' is never closed | End the formula with ']' on the same line.");
  CHECK(refusal("scalar t / 1 /, s / [2*t] /") == "accepted");
  CHECK(refusal("scalar t      , s / [2*t] /") ==
        "1:21: 't' is not known before the model runs | Between '[' and ']', compute with numbers and with scalars "
        "that have data above. Other "
        "formulas belong in an assignment.");
}

TEST_CASE("a keyword ends a table, unless it labels a row") {
  CHECK(parse("table d\n   x\na  1\nscalar s").statements.size() == 2);
  CHECK(records("table d\n        x\nmodel   1\nset-up  2\nfree    3") == "model.x=1 set-up.x=2 free.x=3");
}

TEST_CASE("faults in a table") {
  CHECK(refusal("table d\n   x y\na  123") ==
        "3:4: '123' is under both 'x' and 'y' | Move the headings apart, so that it is under only one.");
  CHECK(refusal("table d\n   x     y\na     1") ==
        "3:7: '1' is under no column heading | Move it under its heading (tab stops are 8 columns apart), or end the "
        "table with ';' before it.");
  CHECK(refusal("table d\n   long\na  1  2") ==
        "3:7: this row has two values under 'long' | Put each value under its own heading.");
  CHECK(refusal("table d\n   x  y\n   1  2") ==
        "3:4: this row has no label | Begin the row with its label, to the left of the first heading.");
}

}  // namespace bmc::test

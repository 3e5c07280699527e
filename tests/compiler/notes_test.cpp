// What is said of a file that runs, but may not mean what its author does.
#include <fmt/core.h>

#include <string>

#include "tests/catch.hpp"
#include "tests/compiler/fake_host.hpp"

namespace bmc::test {
namespace {

std::string notes(const std::string& text) {
  std::string all;
  const auto note = [&](const Diagnostic& said) {
    all += fmt::format("{}:{}: {} | {}", said.location.line, said.location.column, said.cause, said.remedy);
  };
  run(parse_text(text, "m.bmod"), {.solve = [](const SolveRequest&) { return SolveReply{}; }, .note = note});
  return all;
}

const std::string head = "variable z; equation o; o.. z =e= 1;\n";
const std::string least = "equation least; least.. z =g= 3;\n";
const std::string solve = "solve m minimizing z using lp;";

TEST_CASE("an equation that is in no model gets a note") {
  CHECK(notes(head + "model m /all/;\n" + least + solve) ==
        "3:10: the equation 'least' is in no model | 'all' takes only the equations above it; declare it before the "
        "model 'm'");
  CHECK(notes(head + least + "equation b; b.. z =g= 0; model m /o/;" + solve) ==
        "2:10: the equations 'least' and 'b' are in no model | add them to a model, or remove them");
  CHECK(notes(head + least + "equations a, b, c; a.. z =g= 0; b.. z =g= 0; c.. z =g= 0; model m /o/;" + solve)
            .starts_with("2:10: the equations 'least', 'a', 'b' and 1 more are in no model"));
  for (const char* models : {"model m /all/;", "model m /all - least/;", "model m /o/, n /m, least/;"}) {
    CHECK(notes(fmt::format("{}{}{}{}", head, least, models, solve)).empty());
  }
  CHECK(notes("$set chosen o\n" + head + least + "model m /%chosen%/;" + solve).empty());
}

TEST_CASE("a run without a solve gets a note, unless it has another purpose") {
  const std::string none = "0:0: the file has no solve statement | add one, such as: solve m minimizing z using mip;";
  CHECK(notes(head + "model m /all/;") == none);
  CHECK(notes(head + "display z.l;") == none);
  CHECK(notes("set i /a/;") == none);
  CHECK(notes("") == none);
  CHECK(notes(head + "model m /all/;\nif(0, " + solve + ");") ==
        "3:7: no solve statement was reached | look at the conditions and the loops around this one");
  for (const char* text : {"scalar s /1/; if(s, display s);", "file f /''/; put f 1;", "$log hello", "$terminate"}) {
    CHECK(notes(text).empty());
  }
  CHECK(notes(head + "model m /all/; abort.noError 'enough';" + solve).empty());
}

TEST_CASE("text that looks like labels gets a note") {
  const auto of_list = [](const std::string& list) { return notes("set i /" + list + "/; display i;"); };
  CHECK(of_list("a b c") ==
        "1:10: 'b c' was read as the text of 'a' | put commas between labels, or put the text in quotes");
  for (const char* list : {"oslo rome", "p1, p2 p3, p4", "1 2\n3 4", "a1*a3 b1*b3", "a.b c.d, e.f", "'a' b 'c'"}) {
    CAPTURE(list);
    CHECK(!of_list(list).empty());
  }
  for (const char* list : {"a 'b c'", "a first one, b second one", "1 1990, 2 1991", "usa USA, uk UK", "t tons (US)"}) {
    CAPTURE(list);
    CHECK(of_list(list).empty());
  }
}

TEST_CASE("an error that comes of a missing comma says so") {
  CHECK(error_of("set i /a b c/;\nparameter p(i) /a 1, b 2/;") ==
        "2:22: the label 'b' is not in the set 'i', the domain of index 1 of p(i) | 'b c' was read as the text of 'a'; "
        "put commas between labels. Otherwise, add it to 'i', or use one of that set's labels");
  const auto blames_text = [](const std::string& text) { return error_of(text).find("was read as") != text.npos; };
  CHECK(blames_text("set i /a B/; parameter p(i); p('b') = 1;"));
  CHECK(blames_text("set i /a1*a3 b1*b3/, j(i) /b2/;"));
  CHECK(blames_text("set i /a/; variable x(i) y(i); y.up(i) = 1;"));
  CHECK(!blames_text("set i /a 'b c'/, j(i) /b/;"));
  CHECK(!blames_text("set i /a abc/, j(i) /b/;"));
  CHECK(!blames_text("variable x 'y z'; y.up = 1;"));
  CHECK(error_of("variables x y z; y.up = 1;") ==
        "1:18: 'y' is not declared | 'y z' was read as the text of 'x'; put commas between names. Otherwise, declare "
        "it before its first use");
}

}  // namespace
}  // namespace bmc::test

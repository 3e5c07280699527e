// Decoding, directives, and the positions and look of errors.
#include "tests/grammar/folder.hpp"
#include "tests/grammar/written.hpp"

namespace bmc::test {

TEST_CASE("line ends and byte-order marks") {
  CHECK(labels("\xEF\xBB\xBF* comment\r\nset i / a\r\nb\rc /") == "a b c");
  CHECK(parse("").statements.empty());
  CHECK(refusal(std::string("set \0 i", 7)) == "0:0: this is not text | Save the file as plain text in UTF-8.");
}

TEST_CASE("comments and listing directives are dropped") {
  CHECK(labels("$Title a; b\n$offsymxref offsymlist\n$onText\nset j /x/\n$bad\n$OFFTEXT\nset i / a\n* b\n c /") ==
        "a c");
  CHECK(refusal("$ontext\nx") == "1:2: this $onText is never closed | End the comment with $offText in column 1.");
  CHECK(refusal("$offlisting libInclude x").starts_with("1:13: the directive '$libInclude' is not supported"));
  CHECK(refusal("$inclde a") == "1:2: the directive '$inclde' is not supported | Did you mean '$include'?");
}

TEST_CASE("definitions are substituted, and positions stay true") {
  CHECK(parse_text("set i 5% of %x / a1*a%N% /", "m", {{"n", "3"}}).labels.size() == 3);
  CHECK(refusal("* c\nx = %n% + ?;", {{"n", "123456"}}).starts_with("2:11: "));
  CHECK(refusal("x = %n%;", {{"n", "1 + ?"}}).starts_with("1:5: "));
  CHECK(refusal("x = %n%;") == "1:5: %n% is not defined | Define it with -D n=VALUE.");
}

TEST_CASE("includes are found beside the including file, and keep their positions") {
  const Folder folder;
  folder.write("model/m.bmod", "set i /\n$include \"data/%name%.inc\"\n/;\nx = 1;");
  folder.write("model/data/a b.inc", "a\n$include more");
  folder.write("model/data/more.gms", "* comment\n  b");
  const Program program = parse_file("model/m.bmod", {{"name", "a b"}});
  const Offset at = std::get<ast::Declaration>(program.statements.at(0).node).items.at(0).data->parts.at(1).at;
  CHECK(render({locate(program, {at, at}), "cause", ""}) == "model/data/more.gms:2:3: error: cause\n    b\n    ^\n");
  CHECK(render({locate(program, program.statements.at(1).span), "cause", "Remedy."}) ==
        "model/m.bmod:4:1: error: cause\n  x = 1;\n  ^~~~~\n  Remedy.\n");
}

TEST_CASE("faults in includes") {
  const Folder folder;
  folder.write("a", "$include b");
  folder.write("b", "\n$include ./a");
  CHECK(refusal("$include a") == "2:10: 'a' includes itself | Remove this $include.");
  CHECK(refusal("$include c") == "1:10: cannot find the file 'c' | Give its path from the folder of this file.");
  for (int k = 0; k < 50; ++k) folder.write(std::to_string(k), "$include " + std::to_string(k + 1));
  CHECK(refusal("$include 0") ==
        "1:10: includes are nested more than 40 deep | Include the files from the model itself.");
  CHECK_THROWS_WITH(parse_file("c"),
                    "c: error: cannot read 'c': No such file or directory\n  Check the file's name and folder.\n");
  CHECK_THROWS_WITH(parse_file("."),
                    ".: error: cannot read '.': Is a directory\n  Check the file's name and folder.\n");
}

TEST_CASE("the marker follows tabs and accents, and a long line is cut") {
  CHECK(render({{"m", 1, 4, 2, "\té ab\x1B"}, "cause", ""}) == "m:1:4: error: cause\n  \té ab?\n  \t  ^~\n");
  CHECK(render({{"m", 1, 501, 1, std::string(1000, 'x')}, "cause", ""}) ==
        "m:1:501: error: cause\n  ..." + std::string(160, 'x') + "...\n  " + std::string(83, ' ') + "^\n");
}

}  // namespace bmc::test

// What a model may ask of the system, and the data that the command line gives it.
#include <nlohmann/json.hpp>

#include "tests/runtime/exchange/exchange.hpp"

namespace bmc::test {
namespace {

TEST_CASE("another program is skipped with a note, and sets the error level") {
  const Scratch scratch;
  const Output output = run_here(GENERATE(
      "$call touch made\n$if not errorLevel 1 $abort no level", "execute 'touch made'; abort$(errorLevel = 0) 'none';",
      "$callTool touch made", "executeTool 'touch made';", "file f; put_utility f 'exec' / 'touch made';",
      "file f; put_utility f 'shell' / 'touch made';"));
  CAPTURE(output.errors);
  CHECK(output.code == 0);
  CHECK(contains(output.errors, "'touch' is skipped"));
  CHECK(!std::filesystem::exists("made"));
}

TEST_CASE("a call that must succeed and is skipped is an error") {
  const Scratch scratch;
  check_refused("$call.checkErrorLevel touch made", "asks that this call succeed");
}

TEST_CASE("$echo and put_utility write where put may") {
  const Scratch scratch;
  check_passes(
      "$set n 3\n$echo one > a.txt\n$onEcho >> a.txt\ntwo %n%\n$offEcho\n$onEchoV >> a.txt\n%n%\n$offEcho\n"
      "set i /p, q/; file f; loop(i, put_utility f 'ren' / i.tl:0 '.txt'; put ord(i):0:0 /);");
  CHECK(read_text("a.txt") == "one\ntwo 3\n%n%\n");
  CHECK(read_text("q.txt") == "2\n");
  check_refused("$echo one > ../a.txt", "outside the working folder");
  check_refused("file f; put_utility f 'ren' / '../a.txt'; put 'one';", "outside the working folder");
}

TEST_CASE("--NAME=VALUE sets a compile-time variable") {
  const Scratch scratch;
  check_passes("abort$(%size% + %gams.user1% <> 5) 'values';", {"--size=3", "--user1=2"});
}

TEST_CASE("--data replaces the data of the file, and is checked against its domains") {
  const Scratch scratch;
  const std::string model = "set i /a, b/; parameter p(i) /a 1, b 2/; scalar s /1/;";
  write_text("d.json", R"({"i": ["b", "it's \"c\""], "p": {"it's \"c\"": 5}, "s": 2})");
  CHECK(run_here(model, {"--data", "d.json", "--save", "r.json"}).code == 0);
  const auto saved = nlohmann::json::parse(read_text("r.json"));
  CHECK(saved["symbols"]["p"]["value"] == nlohmann::json{5});
  CHECK(saved["labels"][saved["symbols"]["p"]["keys"][0][0].get<int>()] == "it's \"c\"");
  check_passes(model + "abort$(s + sum(i, p(i)) <> 7) 'again';", {"--data", "r.json"});
  write_text("d.json", R"({"p": {"c": 5}})");
  check_refused(model, "'c'", {"--data", "d.json"});
  write_text("d.json", R"({"q": 5})");
  check_refused(model, "'q'", {"--data", "d.json"});
  write_text("d.json", R"({"p": {"a": )");
  check_refused(model, "d.json", {"--data", "d.json"});
}

TEST_CASE("--data takes JSON as Windows saves it") {
  const Scratch scratch;
  const std::string legacy = "{\"p\": {\"Gen\xE8ve\": 5}}\r\n";
  std::string wide = "\xFF\xFE";
  for (const char letter : legacy) wide += {letter, '\0'};
  for (const std::string& bytes : {legacy, wide}) {
    write_text("d.json", bytes);
    check_passes("set i /Gen\u00E8ve/; parameter p(i); abort$(sum(i, p(i)) <> 5) 'lost';", {"--data", "d.json"});
  }
}

TEST_CASE("--master names columns, their families, or patterns") {
  const Scratch scratch;
  write_text("m.lp", "min\n y(a) + y(b) + y_c + yy + 3 x\nst\n r: y(a) + y(b) + y_c + yy + x >= 1\nend\n");
  const auto [name, count] =
      GENERATE(table<std::string, int>({{"y", 2}, {"y(a)", 1}, {"y_*", 1}, {"y*", 4}, {"*(*)", 2}, {"y*y", 1}}));
  const Output output = run_bmc({"m.lp", "--master", name, "--check", "--json", "-"});
  CHECK(nlohmann::json::parse(output.out)["solves"][0]["size"]["master_columns"] == count);
  CHECK(contains(run_bmc({"m.lp", "--master", "w"}).errors, "no column fits the master's name 'w'"));
}

}  // namespace
}  // namespace bmc::test

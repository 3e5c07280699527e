// Where and when `put` writes.
#include "tests/catch.hpp"
#include "tests/runtime/support/program.hpp"

namespace bmc::test {
namespace {

namespace fs = std::filesystem;

Output run_here(const std::string& model, Flags flags = {}) {
  write_text("m.bmod", model);
  flags.insert(flags.begin(), "m.bmod");
  return run_bmc(flags);
}

TEST_CASE("a file is written when it is closed or the run ends, and may be appended to") {
  const Scratch scratch;
  CHECK(run_here("file f, g /g.txt/; put f 'lost'; putclose; putclose 'a'; f.ap = 1; put 'b'; put g 'c';").code == 0);
  CHECK(read_text("f.put") == "a\nb\n");
  CHECK(read_text("g.txt") == "c\n");
}

TEST_CASE("a run that fails, or only checks, leaves an open file as it was") {
  const Scratch scratch;
  write_text("f.put", "old");
  CHECK(run_here("file f; put f 'new'; abort 'stop';").code == 1);
  CHECK(run_here("file f; putclose f 'new';", {"--check"}).code == 0);
  CHECK(read_text("f.put") == "old");
  CHECK(run_here("file f; put f 'new'; abort.noError 'stop';").code == 0);
  CHECK(read_text("f.put") == "new\n");
}

TEST_CASE("put stays below the working folder, unless a flag allows another") {
  const Scratch scratch;
  const fs::path outside = fs::current_path() / "work2";
  fs::create_directories("work/inner");
  fs::create_directory(outside);
  write_text(outside / "x", "old");
  fs::current_path("work");
  fs::create_directory_symlink(outside, "folder");
  fs::create_symlink(outside / "x", "link");
  fs::create_symlink(outside / "new", "dangling");
  const auto put_to = [](const std::string& name, const Flags& flags = {}) {
    const Output output = run_here("file f /'" + name + "'/; put f 'new';", flags);
    return output.errors.substr(0, output.errors.find('\n'));
  };
  const std::string at = "m.bmod:1:6: error: ";
  for (const std::string& name :
       Flags{"../work2/x", "inner/../../work2/x", "folder/x", "folder/new", "link", outside / "x"}) {
    CHECK(put_to(name) == std::string(at).append("'").append(name).append("' is outside the working folder"));
  }
  CHECK(put_to("none/../folder/x") == at + "cannot write 'none/../folder/x': No such file or directory");
  CHECK(put_to("dangling") == at + "cannot write 'dangling': No such file or directory");
  CHECK(put_to("inner") == at + "'inner' is not a plain file");
  CHECK(read_text(outside / "x") == "old");
  CHECK(!fs::exists(outside / "new"));

  CHECK(put_to("inner\\y").empty());
  CHECK(read_text("inner/y") == "new\n");
  CHECK(put_to("link", {"--put-folder", outside}).empty());
  CHECK(read_text(outside / "x") == "new\n");
}

}  // namespace
}  // namespace bmc::test

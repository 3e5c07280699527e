// Runs every model file that carries `* expect: STATUS [OBJECTIVE]`, and every example in the docs.
#include <algorithm>
#include <sstream>

#include "runtime/reports/wording.hpp"
#include "tests/catch.hpp"
#include "tests/runtime/support/program.hpp"

namespace bmc::test {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> files_in(std::string_view folder, std::string_view extension) {
  std::vector<fs::path> files;
  for (const auto& entry : fs::recursive_directory_iterator(source_path(folder))) {
    if (entry.path().extension() == extension) files.push_back(entry.path());
  }
  std::ranges::sort(files);
  REQUIRE(!files.empty());
  return files;
}

void check_expectation(const fs::path& file, Flags flags) {
  constexpr std::string_view marker = " expect:";
  const std::string text = read_text(file);
  REQUIRE(contains(text, marker));
  std::istringstream expected(text.substr(text.find(marker) + marker.size()));
  flags.insert(flags.begin(), {file, "--quiet"});
  const Output output = run_bmc(flags);
  CAPTURE(flags, output.out, output.errors);
  REQUIRE(!output.out.empty());
  std::istringstream last_solve(output.out.substr(output.out.rfind('\n', output.out.size() - 2) + 1));

  std::string wanted;
  std::string status;
  expected >> wanted;
  last_solve >> status;
  CHECK(status == wanted);
  const bool has_objective = wanted == "optimal" || wanted == "converged";
  CHECK(output.code == (has_objective ? 0 : 3));
  if (!has_objective) return;
  double optimum = 0;
  double objective = 0;
  expected >> optimum;
  last_solve >> objective;
  CHECK(objective == Approx(optimum).epsilon(wanted == "converged" ? tolerance.sampled_gap : 1e-6).margin(1e-9));
}

TEST_CASE("the example models give their optima, as they stand and in another mode") {
  for (const fs::path& file : files_in("models", ".bmod")) {
    check_expectation(file, {});
    if (contains(read_text(file), "expect: converged")) continue;  // Its tree is too large for any other.
    check_expectation(file, {"--mode", contains(read_text(file), "callback(") ? "single-tree" : "direct"});
  }
}

TEST_CASE("rounding the master's integers leaves no trace in its continuous columns") {
  CHECK(run_bmc({source_path("models/unit_commitment.bmod"), "--quiet", "--mode", "auto"}).out == "optimal 75200\n");
}

TEST_CASE("a bound's last digits are no noise in the table") {
  CHECK_FALSE(contains(run_bmc({source_path("models/unit_commitment.bmod")}).out, "99999"));
  CHECK(without_noise(75199.99999) == 75200);
  CHECK(without_noise(75199.999) == 75199.999);
  CHECK(without_noise(1234567001) == 1234567001);
}

TEST_CASE("the models that break naive Benders codes give their answers in every mode") {
  const std::string mode = GENERATE("auto", "classic", "single-tree", "direct");
  for (const char* extension : {".bmod", ".lp", ".cor"}) {
    for (const fs::path& file : files_in("tests/cases", extension)) {
      for (const char* cuts : {"multi", "single"}) check_expectation(file, {"--mode", mode, "--cuts", cuts});
    }
  }
}

TEST_CASE("every model in the docs runs") {
  std::vector<fs::path> pages = files_in("docs", ".md");
  pages.emplace_back(source_path("README.md"));
  constexpr std::string_view fence = "```gams\n";
  int examples = 0;
  for (const fs::path& page : pages) {
    const std::string text = read_text(page);
    for (std::size_t at = text.find(fence); at != std::string::npos; at = text.find(fence, at), ++examples) {
      at += fence.size();
      const std::string model = text.substr(at, text.find("```", at) - at);
      const Output output = run_model(model);
      CAPTURE(page, model, output.errors);
      CHECK(output.code == 0);
    }
  }
  CHECK(examples > 0);
}

}  // namespace
}  // namespace bmc::test

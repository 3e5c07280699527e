#include <regex>
#include <sstream>

#include "runtime/numerics/conditioning.hpp"
#include "runtime/numerics/divisor.hpp"
#include "runtime/numerics/feasibility.hpp"
#include "runtime/numerics/forgiveness.hpp"
#include "runtime/numerics/wide.hpp"
#include "tests/catch.hpp"
#include "tests/runtime/support/program.hpp"

namespace bmc::test {
namespace {

using Terms = std::vector<Term>;
using Levels = std::vector<double>;

TEST_CASE("terms that cancel excuse their rounding, and no more") {
  const Terms big_m{{0, 1}, {1, 1e8}};
  CHECK(!row_holds(big_m, -infinity, 1e8, Levels{0.001, 1}, tolerance.reported));
  const Terms duration{{0, 1}, {1, -1}};
  CHECK(!row_holds(duration, 3, infinity, Levels{1.7e9 + 2.999, 1.7e9}, tolerance.reported));
  CHECK(row_holds(duration, 3.1, infinity, Levels{1.7e9 + 3.1, 1.7e9}, tolerance.solved));
}

TEST_CASE("a row in small units is held to its own size") {
  CHECK(!row_holds(Terms{{0, 1e-9}}, 3e-9, infinity, Levels{2.999}, tolerance.reported));
  CHECK(!row_holds(Terms{{0, 1}}, 3e-9, infinity, Levels{2.999e-9}, tolerance.reported));
}

TEST_CASE("wide numbers keep what doubles lose") {
  CHECK(static_cast<double>(Wide(1e18) + 0.25 - 1e18) == 0.25);
  CHECK(static_cast<double>((Wide(1e9 + 1) * (1e9 - 1)) - 1e18) == -1);
  CHECK((Wide(1) / 3 * 3) - 1 == Wide());
}

TEST_CASE("a safe sum is exact where its terms are, and errs downwards where they are not") {
  SafeSum exact;
  for (const double term : {1e9, 3.5, -1e9}) exact.add(term);
  CHECK(exact.least() == 3.5);
  SafeSum rounded;
  for (const double term : {1e12 + 3.1, -1e12}) rounded.add(term);
  CHECK(rounded.least() <= 3.1);
  CHECK(rounded.least() > 3.09);
}

TEST_CASE("a common divisor is not found in rounding") {
  CHECK(common_divisor(Levels{0.3, -0.5}) == Approx(0.1));
  CHECK(common_divisor(Levels{1e12, 1}) == 0);
  CHECK(common_divisor(Levels{1e9, 1e9 + 0.001}) == 0);
}

TEST_CASE("a row of integers gives way to rounded data only") {
  const auto side_of = [](double coefficient, double side) {
    Problem problem;
    for (int j = 0; j < 2; ++j) problem.add_column(0, 0, 9, ColumnKind::integer);
    problem.add_row(Terms{{0, coefficient}, {1, 2 * coefficient}}, side, infinity);
    forgive_whole_rows(problem);
    return problem.row_lower[0];
  };
  CHECK(side_of(0.33333333, 1) == 3 * 0.33333333);
  CHECK(side_of(0.3333, 1) == 1);
  CHECK(side_of(1e8, 3e8 + 1) == 3e8 + 1);
}

TEST_CASE("a library is believed only on ordinary numbers, and a diagnosis names the others") {
  const auto linked = [](double big, double cost, double origin) {
    Problem problem;
    problem.add_column(cost, origin, infinity);
    problem.add_column(1, 0, 1, ColumnKind::integer);
    problem.add_row(Terms{{0, 1}, {1, -big}}, -infinity, origin);
    return problem;
  };
  CHECK(conditioning_of(linked(100, 5, 1.7e9)) == Conditioning::ordinary);
  CHECK(conditioning_of(linked(100, 0.1 + 0.2 - 0.3, 0)) == Conditioning::ordinary);
  CHECK(conditioning_of(linked(1e6, 5, 0)) == Conditioning::big_m);
  CHECK(conditioning_of(linked(1e8, 5, 0)) == Conditioning::delicate);
  CHECK(conditioning_of(linked(100, 1e9, 0)) == Conditioning::delicate);
  CHECK(
      diagnose(linked(1e8, 1e9, 0)) ==
      "Row r1 has coefficients from 1 (x1) to 1e+08 (x2). The costs run from 1 (x2) to 1e+09 (x1). Lower any big M to "
      "what the model needs, or choose units that bring these closer; lower any penalty to what it takes to deter.");
}

TEST_CASE("no tolerance of the runtime stands outside its numerics") {
  const std::regex tiny(R"([0-9]e-[0-9]|numeric_limits<double>::epsilon)");
  const std::regex words(R"(//.*|"([^"\\]|\\.)*")");
  for (const auto& entry : std::filesystem::recursive_directory_iterator(source_path("runtime"))) {
    if (!entry.path().extension().string().ends_with("pp") || entry.path().parent_path().filename() == "numerics")
      continue;
    std::istringstream text(read_text(entry.path()));
    for (std::string line; std::getline(text, line);) {
      if (!contains(line, "e-") && !contains(line, "epsilon")) continue;
      CAPTURE(entry.path(), line);
      CHECK(!std::regex_search(std::regex_replace(line, words, ""), tiny));
    }
  }
}

}  // namespace
}  // namespace bmc::test

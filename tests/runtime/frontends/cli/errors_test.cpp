// A file's errors are reported together, and none that only follows from another.
#include <regex>

#include "tests/catch.hpp"
#include "tests/runtime/support/program.hpp"

namespace bmc::test {
namespace {

using Errors = std::vector<std::string>;

/// `LINE: cause`
Errors errors_of(const std::string& model) {
  const Output output = run_model(model);
  CHECK(output.code == 1);
  CHECK(output.out.empty());
  static const std::regex line(R"(model\.bmod:(\d+):\d+: error: (.*))");
  Errors errors;
  for (std::sregex_iterator at(output.errors.begin(), output.errors.end(), line), end; at != end; ++at)
    errors.push_back(at->format("$1: $2"));
  return errors;
}

TEST_CASE("errors of syntax and of meaning come together, in the file's order") {
  CHECK(errors_of(R"(set i /a, b/;
    parameter p(i) /a 1, c 2/;
    variables x(i), z;
    equations total, cap(i), low(i);
    total.. z =e= sum(i, y(i));
    cap(i).. x(i) <= 4;
    low(i).. x(i,i) =g= 0;
    model m /all/;
    solve m minimizing z using lq;)") ==
        Errors{"2: the label 'c' is not in the set 'i', the domain of index 1 of p(i)", "5: 'y' is not declared",
               "6: an equation cannot have '<=' between its sides", "7: 'x' has 1 index, but is used with 2",
               "9: there is no model type 'lq'"});
}

TEST_CASE("what follows from an error is not reported") {
  const std::string rest = R"(
    parameter p(i) /a 1/;
    variable z; equation total;
    total.. z =e= sum(i, p(i)) + p('b');
    model m /all/; solve m minimizing z using lp;)";
  for (const char* start : {"set i /a, b;", "sett i /a, b/;", "set i /a, a/;", "set i(k) /a, b/;", "set j /a, b/;",
                            "set i; set i /a, b;", "scalar s; s = 1\n alias (s, i);"}) {
    CAPTURE(start);
    CHECK(errors_of(start + rest).size() == 1);
  }
  CHECK(errors_of("variable z; equation total;\n totl.. z =e= 1; model m /all/; solve m minimizing z using lp;") ==
        Errors{"2: 'totl' is not declared"});
}

TEST_CASE("each statement of a loop is checked, with its indices") {
  CHECK(errors_of(R"(set i /a, b/; parameter p(i) /a 1/;
    loop(i,
      p(i) = sum(i, 1);
      p(i) = q + 1;
      p(i) = q + 2;
      p(i) = p(i) + 1);
    p('c') = 0;)")
            .size() == 3);
}

TEST_CASE("after a syntax error in a loop, reading goes on behind the loop or not at all") {
  const std::string start = "set i /a, b/; scalar s /0/;\n";
  CHECK(errors_of(start + "loop(i, s = s + ; s = ord(i););\n s = t;").size() == 2);
  CHECK(errors_of(start + "loop(i, s = (s + 1; s = ord(i););\n s = 2;").size() == 1);
  CHECK(errors_of(start + "s = 1 2\n loop(i, s = 1; s = ord(i););\n s = 2;").size() == 1);
  CHECK(errors_of(start + "repeat s = s + ; s = 1; until s > 0;").size() == 1);
}

TEST_CASE("all data that is missing is named, and a flood of errors is cut off") {
  CHECK(errors_of("scalars a, b, c;\n c = a + a;\n c = b;").size() == 2);
  std::string flood = "scalar s;";
  for (int k = 0; k < 30; ++k) flood += "\ns = ;\ns = t" + std::to_string(k) + ";";
  CHECK(errors_of(flood).size() == 20);
}

}  // namespace
}  // namespace bmc::test

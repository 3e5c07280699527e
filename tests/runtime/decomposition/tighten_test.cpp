#include <fmt/format.h>

#include "tests/catch.hpp"
#include "tests/runtime/support/program.hpp"

namespace bmc::test {
namespace {

using Rows = std::vector<std::string>;

Trace run(const std::string& model, const char* tighten = "on") {
  return trace(model + " model m /all/; solve m minimizing z using mip;", {{"mode", "classic"}, {"tighten", tighten}});
}

Rows added_rows(const Trace& events) {
  const Problem& master = events.parts.master;
  Rows rows;
  for (int row = static_cast<int>(events.parts.master_rows.size()); row < master.row_count(); ++row) {
    std::string text = master.row_name(row) + ":";
    for (const auto& [j, value] : master.rows[row]) text += fmt::format(" {:+g} {}", value, master.column_name(j));
    rows.push_back(text + fmt::format(" >= {:g}", master.row_lower[row]));
  }
  return rows;
}

constexpr const char* sources = R"(set i /a, b, c/; parameter u(i) /a 4, b 5, c 6/;
  binary variable y(i); positive variable x(i); variable z; equations total, link(i), need;
  total.. z =e= sum(i, y(i)); link(i).. x(i) =l= u(i)*y(i); need.. sum(i, x(i)) =g= 10; )";

std::string location(const std::string& rows) {
  return R"(set i /a, b, c/, j /1*4/; parameter s(i) /a 7, b 8, c 9/;
    binary variable y(i); positive variable x(i,j); variable z; equations total, serve(j), cap(i);
    total.. z =e= sum(i, s(i)*y(i)); )" +
         rows;
}

TEST_CASE("tightening saves the feasibility cuts of a covering row") {
  const Trace plain = run(sources, "off");
  const Trace tight = run(sources);
  CHECK(added_rows(tight) == Rows{"need.atleast: +4 y(a) +5 y(b) +6 y(c) >= 10"});
  CHECK(tight.notes == "Tightening added 1 row to the master.");
  CHECK(tight.result.objective == 2);
  CHECK(plain.result.objective == 2);
  CHECK(tight.cycles.size() == 1);
  CHECK(plain.cycles.size() > 1);
}

TEST_CASE("tightening does not repeat a row of the master") {
  CHECK(added_rows(run(std::string(sources) + "equation own; own.. sum(i, 2*u(i)*y(i)) =g= 20;")).empty());
}

TEST_CASE("a start need not meet the tightening rows") {
  CHECK(run(std::string(sources) + "y.l(i) = 0; option benders.start = on;").result.objective == 2);
}

TEST_CASE("tightening finds Kalvelagen's rows (10), with min(supply, demand) for the supply") {
  const Trace events = trace(read_text(source_path("models/fctp.bmod")), {{"tighten", "on"}});
  CHECK(added_rows(events) ==
        Rows{"arrive.atleast(m1): +10 open(p1,m1) +20 open(p2,m1) +20 open(p3,m1) +20 open(p4,m1) >= 20",
             "arrive.atleast(m2): +10 open(p1,m2) +30 open(p2,m2) +40 open(p3,m2) +20 open(p4,m2) >= 50",
             "arrive.atleast(m3): +10 open(p1,m3) +30 open(p2,m3) +30 open(p3,m3) +20 open(p4,m3) >= 30"});
  CHECK(events.result.objective == Approx(350));
}

TEST_CASE("tightening finds total capacity >= total demand, in amounts or in shares") {
  for (const char* rows : {"serve(j).. sum(i, x(i,j)) =g= ord(j); cap(i).. sum(j, x(i,j)) =l= s(i)*y(i);",
                           "serve(j).. sum(i, x(i,j)) =e= 1; cap(i).. sum(j, ord(j)*x(i,j)) =l= s(i)*y(i);"}) {
    CHECK(added_rows(run(location(rows))) == Rows{"cap.total(a): +7 y(a) +8 y(b) +9 y(c) >= 10"});
  }
}

TEST_CASE("of the rows that many blocks imply, the tightest is kept") {
  const std::string model = R"(set s /1*50/; master positive variable y; sub positive variable x(s); variable z;
    equations total, link(s), need(s); total.. z =e= y; link(s).. x(s) =l= 2*y; need(s).. x(s) =g= ord(s);)";
  const Rows rows = added_rows(run(model));
  REQUIRE(rows.size() == 1);
  CHECK(rows[0] == "link.atmost(50): +2 y >= 50");
}

}  // namespace
}  // namespace bmc::test

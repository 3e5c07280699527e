#include "grammar/data/gdx.hpp"

#include <algorithm>
#include <random>
#include <set>

#include "tests/runtime/exchange/exchange.hpp"

namespace bmc::test {
namespace {

const std::string transport = R"(
set i /a 'first', b/, j /x, y/, arc(i,j) /a.x, a.y, b.y/;
parameter c(i,j) /a.x 1, a.y 3, b.y 2/, odd(*) /e eps, p inf, m -inf, n na/; scalar f /0.5/;
positive variable v(i,j); variable z; equation total, need(j);
total.. z =e= sum(arc, c(arc) * v(arc));
need(j).. sum(arc(i,j), v(arc)) =g= 4;
model m /all/; solve m using lp minimizing z;
)";

data::Dataset random_dataset(std::mt19937& random) {
  data::Dataset data;
  const std::uint32_t labels = std::array{3U, 300U, 70'000U}.at(random() % 3);
  for (std::uint32_t k = 0; k < labels; ++k) data.labels.push_back("l" + std::to_string(k));
  data::Entry entry{"p", random() % 2 == 0 ? data::Entry::Kind::parameter : data::Entry::Kind::variable,
                    static_cast<int>(random() % 5)};
  std::set<std::vector<std::int32_t>> keys;
  for (int k = 0; k < 2000; ++k) {
    std::vector<std::int32_t> key(entry.dimension);
    std::ranges::generate(key, [&] { return random() % labels; });
    keys.insert(key);
  }
  for (const auto& key : keys) {
    entry.records.keys.insert(entry.records.keys.end(), key.begin(), key.end());
    for (int field = 0; field < entry.fields(); ++field)
      entry.records.values.push_back(std::array{1.0, infinity, eps_value, random() / 7.0}.at(random() % 4));
  }
  data.entries.push_back(entry);
  return data;
}

TEST_CASE("a GDX file reads back, compressed or not") {
  std::mt19937 random(GENERATE(range(0, 12)));
  const data::Dataset was = random_dataset(random);
  const data::Dataset is = data::read_gdx("f.gdx", data::gdx_bytes(was, random() % 2 == 0));
  CHECK(is.labels == was.labels);
  const data::Records records = is.get("P").all();
  CHECK((records.keys == was.entries[0].records.keys));
  CHECK((records.values == was.entries[0].records.values));
}

TEST_CASE("two records whose labels only GAMS tells apart are not merged") {
  const Scratch scratch;
  data::Dataset data;
  data.labels = {"\u00C9", "\u00E9"};
  data::Entry& entry = data.entries.emplace_back(data::Entry{"p", data::Entry::Kind::parameter, 1});
  entry.records.keys = {0, 1};
  entry.records.values = {1, 2};
  write_text("d.gdx", data::gdx_bytes(data, false));
  check_refused("parameter p(*);\n$gdxIn d\n$load p", "twice");
}

TEST_CASE("files that GAMS's library wrote") {
  const Scratch scratch;
  const std::string file = source_path(GENERATE("tests/data/plain.gdx", "tests/data/compressed.gdx"));
  const std::string model =
      "set i, j; parameter d(i,j), odd(*); variable x(i);\n$gdxIn " + file + "\n$load i j d odd x\n";
  CHECK(records_of(model, "d", "ij") == "north.a=2.5 north.b=-1.0 south.b=300.0");
  check_passes(model +
               "abort$(x.l('south') <> 7 or x.m('south') <> 0.5 or x.up('south') <> inf) 'fields';"
               "abort$(odd('a') <> -inf or odd('b') <> na or not odd('north')) 'special values';");
}

TEST_CASE("a cut-off or damaged GDX file is refused, or reads as something") {
  const std::string whole = read_text(source_path(GENERATE("tests/data/plain.gdx", "tests/data/compressed.gdx")));
  const auto reads = [](const std::string& bytes) {
    try {
      for (const data::Entry& entry : data::read_gdx("f.gdx", bytes).entries) (void)entry.all();
      return true;
    } catch (const DataError&) {
      return false;
    }
  };
  int refused = 0;
  for (std::size_t k = 0; k < whole.size(); ++k) {
    CAPTURE(k);
    CHECK(!reads(whole.substr(0, k)));
    std::string damaged = whole;
    damaged[k] = static_cast<char>(~damaged[k]);
    refused += reads(damaged) ? 0 : 1;
  }
  CHECK(refused > 100);
}

TEST_CASE("what is unloaded can be loaded") {
  const Scratch scratch;
  const bool by_flag = GENERATE(false, true);
  check_passes(transport + (by_flag ? "" : "execute_unload 'r.gdx';"), by_flag ? Flags{"--gdx", "r"} : Flags{});
  const std::string head = "set i, j; parameter p(i,j);\n$gdxIn r\n$load i j\n";
  CHECK(records_of(head + "$load p=c", "p", "ij") == "a.x=1.0 a.y=3.0 b.y=2.0");
  CHECK(records_of(head + "$load p=v.l", "p", "ij") == "a.x=4.0 b.y=4.0");
  CHECK(records_of(head + "execute_load 'r', p=v.m;", "p", "ij") == "a.y=1.0");
  CHECK(records_of("$declareAndLoad r i j c", "c", "ij") == "a.x=1.0 a.y=3.0 b.y=2.0");
  CHECK(records_of("set i, j; parameter c(i,j);\n$gdxIn r\n$load i<c.dim1 j<c.dim2 c", "c", "ij") ==
        "a.x=1.0 a.y=3.0 b.y=2.0");
  check_passes(head +
               "variable z; equation need(j); execute_loadpoint 'r.gdx';"
               "abort$(z.l <> 12 or need.m('y') <> 2) 'point';");
  check_passes(head + "$if not defined i $abort undefined\n$eval n card(i)\nabort$(%n% <> 2) 'card';");
}

TEST_CASE("the forms of $load differ in domain checks and in what they keep") {
  const Scratch scratch;
  check_passes(transport + "execute_unload 'r.gdx', c;");
  const std::string head = "set i /a/, j /x, y, w/;\n$gdxIn r\n";
  CHECK(records_of(head + "parameter c(i,j);\n$load c", "c", "ij") == "a.x=1.0 a.y=3.0");
  check_refused(head + "parameter c(i,j);\n$loadDC c", "'b'");
  CHECK(records_of(head + "parameter c(i,j) /a.w 5, a.x 9/;\n$loadM c", "c", "ij") == "a.x=1.0 a.y=3.0 a.w=5.0");
  CHECK(records_of(head + "parameter c(i,j) /a.w 5/;\n$loadR c", "c", "ij") == "a.x=1.0 a.y=3.0");
  check_refused(head + "parameter c(i);\n$load c", "2");
  check_refused(head + "parameter e(i);\n$load e", "'e'");
  check_refused("set i;\n$gdxIn none\n", "cannot find the file 'none.gdx'");
}

TEST_CASE("a large sparse parameter is the same after a load, and after each kind of change") {
  const Scratch scratch;
  check_passes(std::string("set i /1*400/; alias (i,j); parameter p(i,j), q(i,j);"
                           "p(i,j)$(uniform(0, 1) < 0.02 or ord(i) = 7) = uniform(1, 2); execute_unload 'r', p; "
                           "execute_load 'r', q=p;") +
               GENERATE("", "p('7',j) = 9; q('7',j) = 9;", "p('7',j) = 0; q('7',j) = 0;", "p('8',j) = 1; q('8',j) = 1;",
                        "p(i,j) = p(i,j) + 1; q(i,j) = q(i,j) + 1;") +
               "abort$(card(p) <> card(q) or sum((i,j), abs(p(i,j) - q(i,j))) > 0) 'differs';");
}

TEST_CASE("$unload writes the data of the declarations") {
  const Scratch scratch;
  check_passes("set i /a, b/; parameter p(i) /b 2/;\n$gdxOut out\n$unload i p\n$gdxOut\np(i) = 7;");
  CHECK(records_of("$declareAndLoad out i p", "p", "i") == "b=2.0");
}

TEST_CASE("a model writes GDX only where put may") {
  const Scratch scratch;
  check_refused("scalar s /1/; execute_unload '../s.gdx';", "outside the working folder");
  check_refused("scalar s /1/;\n$gdxOut ../s.gdx\n$unload s", "outside the working folder");
}

}  // namespace
}  // namespace bmc::test

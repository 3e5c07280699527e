// The cluster's protocol, with threads for ranks. tests/system/ranks.sh runs it over MPI.
#include "runtime/decomposition/cluster/cluster.hpp"

#include <condition_variable>
#include <deque>
#include <map>
#include <mutex>
#include <thread>

#include "runtime/decomposition/cluster/worker.hpp"
#include "tests/catch.hpp"
#include "tests/runtime/support/program.hpp"
#include "tests/runtime/support/random_model.hpp"

namespace bmc::test {
namespace {

struct Post {
  int ranks = 1;
  std::mutex mutex;
  std::condition_variable arrived;
  std::map<std::pair<int, int>, std::deque<std::string>> boxes;
};

class PostTransport : public Transport {
 public:
  PostTransport(Post& post, int rank) : post_(post), rank_(rank) {}
  [[nodiscard]] int rank() const override { return rank_; }
  [[nodiscard]] int size() const override { return post_.ranks; }
  void send(int to, std::string_view bytes) override {
    const std::scoped_lock lock(post_.mutex);
    post_.boxes[{rank_, to}].emplace_back(bytes);
    post_.arrived.notify_all();
  }
  std::string receive(int from) override {
    std::unique_lock lock(post_.mutex);
    std::deque<std::string>& box = post_.boxes[{from, rank_}];
    post_.arrived.wait(lock, [&] { return !box.empty(); });
    std::string bytes = std::move(box.front());
    box.pop_front();
    return bytes;
  }

 private:
  Post& post_;
  int rank_;
};

Trace on_ranks(int ranks, const SolveRequest& request, std::vector<OptionSetting> flags,
               bool workers_are_interrupted = false) {
  Post post{.ranks = ranks};
  const std::atomic<bool> interrupt{workers_are_interrupted};
  std::vector<std::jthread> workers;
  for (int rank = 1; rank < ranks; ++rank) {
    workers.emplace_back([&, rank] {
      PostTransport transport(post, rank);
      serve(transport, interrupt);
    });
  }
  PostTransport transport(post, 0);
  Cluster cluster(transport);
  Orders orders{.flags = std::move(flags)};
  if (ranks > 1) orders.workers = &cluster;
  Trace events;
  solve(request, orders, events);
  return events;
}

std::vector<double> story(const Trace& run) {
  std::vector<double> numbers{static_cast<double>(run.result.status)};
  for (const Cut& cut : run.cuts) numbers.push_back(cut.constant);
  for (const Cycle& cycle : run.cycles) numbers.insert(numbers.end(), {cycle.lower, cycle.upper});
  if (const auto& solution = run.result.solution)
    numbers.insert(numbers.end(), solution->column_levels.begin(), solution->column_levels.end());
  return numbers;
}

TEST_CASE("any number of ranks gives the same cuts, bounds and solution") {
  for (int seed = 0; seed < 60; ++seed) {
    Dice dice(seed);
    const bool integer_blocks = dice.chance(25);
    const SolveRequest request = random_model(dice, {integer_blocks, integer_blocks});
    const std::vector<OptionSetting> flags{
        {"mode", dice.one_of({"auto", "classic"})}, {"batches", dice.one_of({"on", "off"})}, {"threads", "1"}};
    CAPTURE(seed);
    CHECK(story(on_ranks(dice.between(2, 5), request, flags)) == story(on_ranks(1, request, flags)));
  }
}

TEST_CASE("ranks agree where blocks are so many that neighbours share a solver") {
  SolveRequest request{.using_benders = true};
  request.problem.add_column(900, 0, 5, ColumnKind::integer);
  for (int block = 0; block < 2500; ++block) {
    const int x = request.problem.add_column(1, 0, 9);
    request.problem.add_row(std::vector<Term>{{0, 1}, {x, 1}}, block % 5, infinity);
  }
  request.levels.resize(request.problem.column_count());
  const Trace three = on_ranks(3, request, {{"threads", "1"}});
  CHECK(three.result.objective == 3200);  // 900 * 3, and 500 blocks that still need 1.
  CHECK(story(three) == story(on_ranks(1, request, {{"threads", "1"}})));
}

TEST_CASE("a stop on one rank ends the solve on all") {
  SolveRequest request{.levels = {0, 0, 0}, .using_benders = true};
  request.problem.add_column(1, 0, 1, ColumnKind::integer);
  for (int block = 0; block < 2; ++block) {
    request.problem.add_row(std::vector<Term>{{0, 1}, {request.problem.add_column(1, 0, 9), 1}}, 1, infinity);
  }
  CHECK(on_ranks(2, request, {}).result.status == Status::optimal);
  CHECK(on_ranks(2, request, {}, true).result.status == Status::interrupted);
}

}  // namespace
}  // namespace bmc::test

#include "runtime/decomposition/cluster/cluster.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <exception>
#include <new>

#include "runtime/decomposition/cluster/wire.hpp"
#include "runtime/decomposition/techniques/marginals.hpp"

namespace bmc {
namespace {

void tell_all(Transport& transport, const Packer& message) {
  for (int rank = 1; rank < transport.size(); ++rank) transport.send(rank, message.bytes());
}

class ClusterSolvers : public BlockSolvers {
 public:
  ClusterSolvers(Transport& transport, Detail detail, const Decomposition& parts, const Settings& settings,
                 const Stop& stop)
      : BlockSolvers(parts, count(parts), {0, transport.size()}, settings, stop),
        transport_(transport),
        detail_(detail),
        layout_(deal_slots(count(parts))) {
    for (int rank = 1; rank < transport.size(); ++rank) {
      Packer message;
      message(Request::load, settings, settings.time_limit - stop.seconds(), detail, count(parts), parts.master);
      Block previous;
      for (const int slot : Hand{rank, transport.size()}.within({0, layout_.count()})) {
        for (int k = layout_.begin(slot); k < layout_.end(slot); ++k) {
          Block block = parts.blocks[k];
          if (block.name.empty()) block.name = std::to_string(k + 1);
          carry_block(message, block, previous);
          previous = std::move(block);
        }
      }
      transport.send(rank, message.bytes());
    }
  }
  ClusterSolvers(const ClusterSolvers&) = delete;
  ClusterSolvers& operator=(const ClusterSolvers&) = delete;
  ~ClusterSolvers() override { tell_all(transport_, Packer()(Request::unload)); }

  void solve(Slots slots, const Query& query, Stage stage) override {
    const Stopwatch watch;
    Packer message;
    message(Request::solve, slots, stage, query.is_ray, std::vector(query.levels.begin(), query.levels.end()));
    tell_all(transport_, message);
    std::exception_ptr failure;
    try {
      BlockSolvers::solve(slots, query, stage);
    } catch (...) {
      failure = std::current_exception();
    }
    own_seconds_ += watch.seconds();
    bytes_ += (message.bytes().size() * (transport_.size() - 1)) + collect(slots, answers(), detail_, failure);
    seconds_ += watch.seconds();
    ++rounds_;
  }

  void plant(const Seed& seed) override {
    tell_all(transport_, Packer()(Request::plant, seed));
    BlockSolvers::plant(seed);
  }

  void keep() override {
    tell_all(transport_, Packer()(Request::keep));
    BlockSolvers::keep();
  }

  std::span<BlockAnswer> kept() override {
    tell_all(transport_, Packer()(Request::fetch_kept));
    collect({0, layout_.count()}, BlockSolvers::kept(), Detail::everything, nullptr);
    return BlockSolvers::kept();
  }

  [[nodiscard]] std::string traffic() const override {
    const double rounds = std::max(rounds_, 1);
    return fmt::format(
        "On {} ranks, a round of the blocks moved {:.0f} bytes and took {:.2f} ms, {:.2f} of them in waiting for the "
        "other ranks.",
        transport_.size(), static_cast<double>(bytes_) / rounds, 1e3 * seconds_ / rounds,
        1e3 * (seconds_ - own_seconds_) / rounds);
  }

 private:
  static int count(const Decomposition& parts) { return static_cast<int>(parts.blocks.size()); }

  /// Takes every rank's reply, so that none is left over, and then throws the first failure. Returns their size.
  std::size_t collect(Slots asked, std::span<BlockAnswer> into, Detail detail, std::exception_ptr failure) {
    std::size_t bytes = 0;
    for (int rank = 1; rank < transport_.size(); ++rank) {
      Unpacker reply(transport_.receive(rank));
      bytes += reply.size();
      const auto kind = reply.take<Reply>();
      if (kind == Reply::done) {
        for (const int slot : Hand{rank, transport_.size()}.within(asked))
          carry_answers(reply, in_slot(into, slot), detail);
      } else if (!failure) {
        failure = kind == Reply::stopped   ? std::make_exception_ptr(Stopped(reply.take<Status>()))
                  : kind == Reply::trouble ? std::make_exception_ptr(NumericalTrouble(reply.take<std::string>()))
                                           : std::make_exception_ptr(std::bad_alloc());
      }
    }
    if (failure) std::rethrow_exception(failure);
    return bytes;
  }

  Transport& transport_;
  Detail detail_;
  Groups layout_;
  std::size_t bytes_ = 0;
  double seconds_ = 0;
  double own_seconds_ = 0;
  int rounds_ = 0;
};

}  // namespace

Cluster::~Cluster() { tell_all(transport_, Packer()(Request::quit)); }

std::unique_ptr<BlockSolvers> Cluster::share(const Decomposition& parts, const Settings& settings, const Stop& stop) {
  const bool wants_duals = wants_duals_ || CutLedger::is_needed(parts, settings);
  return std::make_unique<ClusterSolvers>(transport_, wants_duals ? Detail::everything : Detail::cut, parts, settings,
                                          stop);
}

}  // namespace bmc

#include "runtime/decomposition/cluster/worker.hpp"

#include <algorithm>
#include <new>

#include "runtime/decomposition/cluster/wire.hpp"

namespace bmc {
namespace {

/// This rank's part of one solve. The members are read from the message in their order.
class Share {
 public:
  Share(Unpacker& message, const Transport& transport, const std::atomic<bool>& interrupt)
      : settings_(message.take<Settings>()),
        stop_(message.take<double>(), &interrupt),
        detail_(message.take<Detail>()),
        block_count_(message.take<int>()),
        layout_(deal_slots(block_count_)),
        hand_{transport.rank(), transport.size()},
        parts_(read_parts(message)),
        solvers_(parts_, block_count_, hand_, settings_, stop_) {}

  void carry_out(Request request, Unpacker& message, Packer& reply) {
    if (request == Request::plant) solvers_.plant(message.take<Seed>());
    if (request == Request::keep) solvers_.keep();
    if (request == Request::fetch_kept) answer(reply, solvers_.kept(), {0, layout_.count()}, Detail::everything);
    if (request != Request::solve) return;
    const auto slots = message.take<Slots>();
    const auto stage = message.take<Stage>();
    const bool is_ray = message.take<bool>();
    const auto levels = message.take<std::vector<double>>();
    solvers_.solve(slots, {&parts_.master, levels, is_ray}, stage);
    answer(reply, solvers_.answers(), slots, detail_);
  }

 private:
  void answer(Packer& reply, std::span<BlockAnswer> answers, Slots asked, Detail detail) const {
    reply(Reply::done);
    for (const int slot : hand_.within(asked)) carry_answers(reply, solvers_.in_slot(answers, slot), detail);
  }

  [[nodiscard]] Decomposition read_parts(Unpacker& message) const {
    Decomposition parts{.master = message.take<Problem>()};
    for (const int slot : hand_.within({0, layout_.count()}))
      parts.blocks.resize(parts.blocks.size() + layout_.end(slot) - layout_.begin(slot));
    for (std::size_t k = 0; k < parts.blocks.size(); ++k)
      carry_block(message, parts.blocks[k], parts.blocks[k == 0 ? 0 : k - 1]);
    return parts;
  }

  Settings settings_;
  Stop stop_;
  Detail detail_;
  int block_count_;
  Groups layout_;
  Hand hand_;
  Decomposition parts_;
  BlockSolvers solvers_;
};

}  // namespace

void serve(Transport& transport, const std::atomic<bool>& interrupt) {
  std::unique_ptr<Share> share;  // Null during a solve only if the memory ran out.
  while (true) {
    Unpacker message(transport.receive(0));
    const auto request = message.take<Request>();
    if (request == Request::quit) return;
    if (request == Request::unload) share.reset();
    Packer reply;
    try {
      if (request == Request::load) share = std::make_unique<Share>(message, transport, interrupt);
      if (share) share->carry_out(request, message, reply);
    } catch (const Stopped& stopped) {
      reply(Reply::stopped, stopped.status);
    } catch (const std::bad_alloc&) {
      share.reset();
    } catch (const std::exception& trouble) {  // Whatever it is, rank 0 waits for a reply.
      reply(Reply::trouble, std::string(trouble.what()));
    }
    if (request == Request::solve || request == Request::fetch_kept) {
      transport.send(0, share ? reply.bytes() : Packer()(Reply::out_of_memory).bytes());
    }
  }
}

}  // namespace bmc

#include "runtime/decomposition/enumerate/diagram.hpp"

#include <algorithm>

#include "grammar/portable/hash_map.hpp"

namespace bmc {
namespace {

/// The room in each open knapsack: one with items on both sides of the layer.
using Rooms = std::vector<std::int64_t>;

/// What deciding one bit does to one knapsack.
struct Move {
  const Knapsack* knapsack = nullptr;
  std::size_t item = 0;  ///< The first that is undecided.
  int place = -1;        ///< In the layer's rooms; -1 if it opens here.
};

bool decide(std::span<const Move> moves, int bit, bool level, const Rooms& before, Rooms& after) {
  after.clear();
  for (const Move& move : moves) {
    std::int64_t room = move.place < 0 ? move.knapsack->capacity : before[move.place];
    const Knapsack::Item& item = move.knapsack->items[move.item];
    if (item.bit == bit) {
      if (level == item.weighs_at) room -= item.weight;
      if (room < 0) return false;
      if (&item == &move.knapsack->items.back()) continue;
      room = item.usable(room);
    }
    after.push_back(room);
  }
  return true;
}

void advance(std::vector<Move>& moves, int bit) {
  for (Move& move : moves) move.item += move.knapsack->items[move.item].bit == bit ? 1 : 0;
  std::erase_if(moves, [](const Move& move) { return move.item == move.knapsack->items.size(); });
  int place = 0;
  for (Move& move : moves) move.place = place++;
}

/// Also removes the edges into dead ends.
void count_completions(std::vector<Diagram::Node>& nodes, int layers) {
  for (auto node = nodes.rbegin(); node != nodes.rend(); ++node) {
    node->completions = node->layer == layers ? 1 : 0;
    for (int& next : node->next) {
      if (next == Diagram::nowhere) continue;
      node->completions += nodes[next].completions;
      if (nodes[next].completions == 0) next = Diagram::nowhere;
    }
  }
}

}  // namespace

std::optional<Diagram> Diagram::build(const Problem& master, const Bits& bits, std::int64_t effort, const Stop& stop) {
  constexpr int node_effort = 32;
  constexpr int room_effort = 6;
  const std::vector<Knapsack> knapsacks = as_knapsacks(master, bits, effort / node_effort);
  Diagram diagram{.nodes = {Node{}}};
  if (bits.has_empty_range) return diagram;
  std::vector<std::vector<Move>> opening(bits.count());
  for (const Knapsack& knapsack : knapsacks) {
    if (knapsack.capacity < 0) return diagram;
    opening[knapsack.items.front().bit].push_back({&knapsack});
  }

  std::vector<Move> moves;
  std::vector<Rooms> layer(1);
  Rooms after;
  for (int bit = 0; bit < bits.count(); ++bit) {
    moves.insert(moves.end(), opening[bit].begin(), opening[bit].end());
    HashMap<Rooms, int> found;
    const int end = static_cast<int>(diagram.nodes.size());
    const int begin = end - static_cast<int>(layer.size());
    for (int node = begin; node < end; ++node) {
      if (node % 1024 == 0) stop.check();
      for (const int level : {0, 1}) {
        if (!decide(moves, bit, level == 1, layer[node - begin], after)) continue;
        const auto [entry, is_new] = found.try_emplace(after, static_cast<int>(diagram.nodes.size()));
        diagram.nodes[node].next[level] = entry->second;
        if (!is_new) continue;
        diagram.nodes.push_back({.layer = bit + 1});
        effort -= node_effort + (room_effort * std::ssize(moves));
        if (effort < 0) return std::nullopt;
      }
    }
    layer.resize(found.size());
    for (const auto& [rooms, node] : found) layer[node - end] = rooms;
    advance(moves, bit);
  }
  count_completions(diagram.nodes, bits.count());
  return diagram;
}

}  // namespace bmc

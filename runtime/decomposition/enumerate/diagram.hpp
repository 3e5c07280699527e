// The feasible points of a binary master as the paths of a decision diagram, which counts them without listing them.
//
// Layer k decides bit k. Partial points share a node if they leave every row the same usable room, and one that leaves
// a row no room is pruned.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "runtime/decomposition/enumerate/knapsack.hpp"
#include "runtime/machine/stop.hpp"

namespace bmc {

struct Diagram {
  static constexpr int nowhere = -1;
  /// About a second's work.
  static constexpr std::int64_t full_effort = std::int64_t{1} << 27;

  struct Node {
    std::array<int, 2> next{nowhere, nowhere};  ///< Where 0 and 1 lead. Every edge lies on a whole path.
    int layer = 0;
    double completions = 0;
  };

  /// None if the rows tell so many partial points apart that `effort` is used up.
  static std::optional<Diagram> build(const Problem& master, const Bits& bits, std::int64_t effort, const Stop& stop);
  [[nodiscard]] double points() const { return nodes.front().completions; }

  std::vector<Node> nodes;  ///< By layer, from the root.
};

}  // namespace bmc

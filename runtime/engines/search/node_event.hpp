// What a tree tells of a node, for a picture of it.
#pragma once

#include <cstdint>
#include <span>

#include "grammar/numbers/extended.hpp"

namespace bmc {

/// The column must also lie within these bounds.
struct BoundChange {
  int column = 0;
  double lower = -infinity;
  double upper = infinity;
};

struct NodeEvent {
  enum class Kind : std::uint8_t {
    entered,
    branched,
    closed,    ///< Its bound has reached the incumbent's cost; it is infinite if the node is empty.
    put_back,  ///< It will be entered again.
    unseen,    ///< Other threads take nodes from here on, and no more are told of.
  };

  Kind kind = Kind::entered;
  std::int64_t number = 0;  ///< 0 for the root, which comes again after a restart.
  std::int64_t parent = 0;
  std::span<const BoundChange> changes;  ///< The first is the branch that made it.
  double bound = -infinity;
};

}  // namespace bmc

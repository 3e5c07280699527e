// A binary master's rows and SOS sets, each rewritten as  sum of weights <= capacity  in whole numbers, so that two
// partial points can be compared exactly. A column with a negative coefficient weighs where it is 0.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "compiler/matrix/problem.hpp"

namespace bmc {

/// The master's columns as fixed levels and free binaries, which are called bits.
struct Bits {
  explicit Bits(const Problem& master);
  [[nodiscard]] int count() const { return static_cast<int>(columns.size()); }

  std::vector<int> columns;      ///< Of each bit.
  std::vector<int> bit_of;       ///< Of each column; -1 for a fixed one.
  std::vector<double> base;      ///< The point with every bit 0.
  std::optional<int> misfit;     ///< The first column that is neither binary nor fixed.
  bool has_empty_range = false;  ///< Some column's bounds allow no level.
};

struct Knapsack {
  struct Item {
    int bit = 0;
    bool weighs_at = true;
    std::int64_t weight = 0;
    std::int64_t later_weight = 0;  ///< Of the items after it.
    /// The sums that the items after it can make within the capacity, ascending; empty if they are too many.
    std::vector<std::int64_t> later_sums;

    /// The part of the room that later items can use. Partial points with equal usable room have the same completions.
    [[nodiscard]] std::int64_t usable(std::int64_t room) const;
  };

  std::vector<Item> items;  ///< By bit.
  std::int64_t capacity = 0;
};

/// Leaves out those that every point meets. At most about `most_sums` later sums are stored in all.
std::vector<Knapsack> as_knapsacks(const Problem& master, const Bits& bits, std::int64_t most_sums);

}  // namespace bmc

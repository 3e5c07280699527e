// The worth of an uncertain cost: (1 - weight) times its mean, plus weight times the mean of its worst share, `tail`.
//
// That is the greatest expectation under any probabilities that raise none by more than that allows. So the cuts of a
// fork's outcomes, added up with the probabilities that are worst at one state, bound its worth at every state.
#pragma once

#include <span>
#include <vector>

namespace bmc {

struct Risk {
  double weight = 0;
  double tail = 0.05;

  [[nodiscard]] bool is_averse() const { return weight > 0 && tail < 1; }
  /// The worst probabilities for these costs. They have the same sum as the true ones.
  [[nodiscard]] std::vector<double> worst_case(std::span<const double> costs,
                                               std::span<const double> probabilities) const;
  /// Infinite if any cost is, even an impossible one.
  [[nodiscard]] double worth(std::span<const double> costs, std::span<const double> probabilities) const;
};

}  // namespace bmc

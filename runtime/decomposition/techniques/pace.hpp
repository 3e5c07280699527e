// How work is shared among searches of one problem, from how their bounds have risen with it.
//
// The one with the best bound leads. Another gets as much as the leader if it is as far as the leader was after the
// same work, and steeply less the further it lags: but never nothing, and more while the leader has stalled.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "compiler/matrix/problem.hpp"

namespace bmc {

class Pace {
 public:
  void record(std::int64_t work, double bound);

  [[nodiscard]] std::int64_t work() const { return marks_.back().first; }
  [[nodiscard]] double bound() const { return marks_.back().second; }
  [[nodiscard]] double bound_after(std::int64_t work) const;
  /// Whether the second half of its work has left most of the gap to `target`.
  [[nodiscard]] bool has_stalled(double target) const;
  /// Of the leader's work from now on, between 0 and 1. `target` is what the bounds must reach.
  [[nodiscard]] double share_beside(const Pace& leader, double target) const;

 private:
  std::vector<std::pair<std::int64_t, double>> marks_{{0, -infinity}};
};

}  // namespace bmc

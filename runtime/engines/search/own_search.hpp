// Our own tree over a whole MIP, as CBC's rival.
//
// It settles most small models before CBC would have started, is several times quicker for each node, and is right
// where CBC's cuts or a big M make it lose the optimum. CBC's cuts and heuristics win on most larger models. So the two
// take turns, counted in pivots, and the first to finish decides.
#pragma once

#include <optional>
#include <span>

#include "runtime/engines/search/local_search.hpp"
#include "runtime/engines/search/tree.hpp"

namespace bmc {

class OwnSearch {
 public:
  /// Keeps a reference to the problem, whose relaxation must be bounded.
  OwnSearch(const Problem& problem, Gap gap, const Stop& stop);

  /// Takes note of a point found elsewhere, and searches on. True once the problem is settled, or a limit is reached.
  bool advance(std::int64_t pivots, std::span<const double> known = {});
  [[nodiscard]] MipResult result() const;
  [[nodiscard]] double bound() const { return tree_.bound(); }

 private:
  void offer(std::span<const double> levels);
  void search_locally();

  const Problem& whole_;
  Gap gap_;
  Relaxation relaxation_;
  Tree tree_;
  std::optional<LocalSearch> local_;
  std::int64_t pivots_at_local_search_ = 0;
  std::int64_t allowed_ = 0;
  std::int64_t nodes_ = 0;
  double offered_ = infinity;
  bool has_ended_ = false;
  std::optional<Status> stopped_;
};

}  // namespace bmc

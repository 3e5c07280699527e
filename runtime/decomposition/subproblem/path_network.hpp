// The rows of a path block as arcs, x_head >= gain * x_tail + r(y), and the least point that meets them.
//
// Labels rise from the lower bounds along the arcs. One sweep goes through the columns in the order that is right for
// y = 0, and Dijkstra's method mends what that got wrong, largest label first. The costs play no part, so blocks that
// differ only in their costs, as origins with one destination do, share a network and its labels.
#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <vector>

#include "runtime/decomposition/cuts/cut.hpp"

namespace bmc {

class PathNetwork {
 public:
  /// One side of a row, as  x_head >= gain * x_tail + (side - T y) * inverse.
  struct Arc {
    int row = 0;
    int head = 0;
    int tail = -1;  ///< None for a row with one entry.
    double side = 0;
    Term master;  ///< The row's entry in T; zero if it has none.
    double gain = 0;
    double inverse = 1;
  };
  struct Label {
    double value = 0;
    int arc = -1;  ///< The one that set it.
  };
  /// Empty if they do not settle at a feasible point.
  using Labels = std::vector<Label>;

  /// The labels are `sign * x`. The block must outlive this.
  PathNetwork(const Block& block, double sign);

  [[nodiscard]] bool fits(const Block& block, double sign) const;
  [[nodiscard]] const Arc& arc(int index) const { return arcs_[index]; }
  /// Any thread may ask. They are computed once for each query.
  std::shared_ptr<const Labels> labels(const Query& query);

 private:
  /// What the search reads of an arc, packed tightly: x_head >= gain * x_tail + constant + slope * y_master.
  struct Step {
    int head = 0;
    int master = 0;
    double gain = 0;
    double constant = 0;
    double slope = 0;
  };

  void order_columns();
  [[nodiscard]] Labels settle(const Query& query) const;
  [[nodiscard]] bool are_feasible(const Labels& labels, const Query& query) const;

  const Block& block_;
  double sign_;
  std::vector<Arc> arcs_;  ///< By tail.
  std::vector<Step> steps_;
  std::vector<int> first_arc_;
  std::vector<int> order_;
  std::vector<int> rank_;      ///< Of each column in `order_`.
  std::vector<Arc> ceilings_;  ///< Rows with one entry that bound a label from above.

  std::mutex mutex_;
  std::vector<double> point_;
  bool is_ray_ = false;
  std::shared_ptr<const Labels> labels_;
};

/// One network for all blocks with the same rows and bounds.
class PathNetworks {
 public:
  /// Any thread may ask.
  std::shared_ptr<PathNetwork> of(const Block& block, double sign);

 private:
  std::mutex mutex_;
  std::multimap<std::size_t, std::shared_ptr<PathNetwork>> by_hash_;
};

}  // namespace bmc

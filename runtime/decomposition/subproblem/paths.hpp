// A block whose rows each bound one variable by another is a longest-path problem, and needs no LP:
//
//   min c'x   subject to   x_i >= g x_j + r(y),   bounds on x,   with c >= 0 and every g > 0.
//
// Its feasible set has a least point, which is optimal. Labels rise from the lower bounds along the rows, largest
// first, as in Dijkstra's method; the duals then flow back along the rows that set them. Shortest-path and
// reliability interdiction have such blocks, the first with x negated.
#pragma once

#include <vector>

#include "runtime/decomposition/subproblem/primal.hpp"

namespace bmc {

class PathSubproblem : public Subproblem {
 public:
  static bool suits(const Block& block);

  PathSubproblem(const Block& block, const Settings& settings, const Stop& stop);
  void solve(const Block& block, const Query& query, BlockAnswer& answer) override;

 private:
  /// One side of a row, as  x_head >= gain * x_tail + (side - T y) * inverse.
  struct Arc {
    int row = 0;
    int head = 0;
    int tail = -1;  ///< None for a row with one entry.
    bool is_lower_side = true;
    double gain = 0;
    double inverse = 1;
  };
  /// What the search reads of an arc, packed tightly: x_head >= gain * x_tail + constant + slope * y_master.
  struct Step {
    int head = 0;
    int master = 0;
    double gain = 0;
    double constant = 0;
    double slope = 0;
  };
  struct Label;

  [[nodiscard]] static double offset(const Arc& arc, const Block& block, const Query& query);
  void pack(const Block& block);
  /// False if the labels do not settle at a feasible point.
  bool settle(const Block& block, const Query& query, std::vector<Label>& labels) const;
  void send_back_duals(const Block& block, std::vector<Label>& labels, BlockAnswer& answer) const;

  double sign_;            ///< The labels are sign * x.
  std::vector<Arc> arcs_;  ///< By tail.
  std::vector<Step> steps_;
  const Block* packed_ = nullptr;  ///< The block whose sides are in `steps_`.
  std::vector<int> first_arc_;
  std::vector<Arc> ceilings_;  ///< Rows with one entry that bound a label from above.
  /// Takes whatever is not optimal.
  PrimalSubproblem general_;
};

}  // namespace bmc

// A block that is one row and bounds is a continuous knapsack, and needs no LP:
//
//   min c'x   subject to   need <= a'x + t'y <= room,   0 <= x_j <= u_j(y),   a > 0.
//
// The items are taken in the order of c_j / a_j, which never changes. The ratio of the item that fills the row is the
// row's dual, and each item before it gives the rest of its gain to its own bound. Uncapacitated location and the
// p-median problem have such blocks.
#pragma once

#include <span>
#include <vector>

#include "runtime/decomposition/subproblem/primal.hpp"

namespace bmc {

class KnapsackSubproblem : public Subproblem {
 public:
  /// Whether the block has this form, with at most one row for each bound, on one master column.
  static bool suits(const Block& block);

  KnapsackSubproblem(const Block& block, const Settings& settings, const Stop& stop);
  void solve(const Block& block, const Query& query, BlockAnswer& answer) override;

 private:
  struct Item {
    double ratio = 0;
    double size = 0;
    double own_bound = infinity;
    int column = 0;
    int link = -1;       ///< The row that bounds it.
    double inverse = 0;  ///< Of its entry in that row.
    Term master;         ///< The row's entry in T; zero if it has none.
  };
  static double linked_bound(const Item& item, const Block& block, const Query& query);
  /// False if the block is infeasible or unbounded.
  bool fill(const Block& block, const Query& query, BlockAnswer& answer);
  bool make_cut(const Block& block, const Query& query, std::span<const Item> whole, double dual,
                BlockAnswer& answer) const;

  int row_ = 0;
  double sign_ = 1;  ///< Makes the row's entries positive.
  std::vector<Item> items_;
  const Block* checked_ = nullptr;
  bool bounds_can_cross_ = false;  ///< In that block.
  /// Takes the rays, and finds the feasibility cuts.
  PrimalSubproblem general_;
};

}  // namespace bmc

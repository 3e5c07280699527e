// Flow-path cuts, by pairing rows (Guan, Ahmed and Nemhauser, 2007).
//
// Let  a'z >= p  and  b'z >= q  hold with z >= 0 and q >= p. Then so does  c'z >= q,  with c = max(a, b) on a
// continuous z, and c = min(a + q - p, max(a, b)) on an integer one. The rows here are the growing sums along a path of
// balances, and a flow  x <= u y  enters as itself or as u y, whichever is less at the point. In lot sizing these are
// the (l, S) inequalities. No big M survives in them.
#pragma once

#include <optional>
#include <vector>

#include "runtime/engines/cuts/site.hpp"

namespace bmc {

class FlowPath {
 public:
  explicit FlowPath(const Site& site) : site_(site), place_(site.anatomy.variable_count(), -1), draft_(site) {}

  void restart();
  /// Pairs the cut so far with `sum >= 0`. False if a variable has no bound to be measured from.
  bool extend(const VariableSum& sum);
  /// As a share of what the cut asks for.
  [[nodiscard]] double violation() const;
  std::optional<Inequality> cut();

 private:
  struct Entry {
    int variable = 0;
    double bound = 0;
    double direction = 1;  ///< -1 from an upper bound.
    double value = 0;
    double switched = infinity;  ///< The value of the integer that could stand in for it.
  };

  [[nodiscard]] Entry enter(int variable) const;
  [[nodiscard]] double height(const Entry& entry) const;
  [[nodiscard]] double switched_height(const Entry& entry) const;

  const Site& site_;
  std::vector<int> place_;  ///< Of each variable in `entries_`.
  std::vector<Entry> entries_;
  double need_ = 0;
  CutDraft draft_;
};

}  // namespace bmc

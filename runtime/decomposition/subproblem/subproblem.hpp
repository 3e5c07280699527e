// A way of solving a block at a point or along a ray.
#pragma once

#include <memory>

#include "runtime/decomposition/cuts/cut.hpp"
#include "runtime/decomposition/settings.hpp"
#include "runtime/engines/lp.hpp"

namespace bmc {

class PathNetworks;

/// It is set up by the first block that it solves.
class Subproblem {
 public:
  virtual ~Subproblem() = default;
  /// Fills in `answer`, whose cut has been checked. Throws Stopped and NumericalTrouble.
  virtual void solve(const Block& block, const Query& query, BlockAnswer& answer) = 0;

  /// Whether it can also solve a block that differs only in its weight and in the values of its finite sides.
  [[nodiscard]] virtual bool serves_other_sides() const { return true; }
  /// For blocks that take turns in one Subproblem: the basis to come back to. Empty if there is none.
  [[nodiscard]] virtual Basis basis() const { return {}; }
  virtual void set_basis(const Basis& /*basis*/) {}
};

std::unique_ptr<Subproblem> make_subproblem(const Block& block, PathNetworks& networks, const Settings& settings,
                                            const Stop& stop);

}  // namespace bmc

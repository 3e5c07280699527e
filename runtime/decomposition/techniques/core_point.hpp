// A point well inside the master's region, which follows the points that the search visits (Papadakos, 2008).
#pragma once

#include <span>
#include <vector>

#include "runtime/decomposition/decomposition.hpp"

namespace bmc {

class CorePoint {
 public:
  /// A column that only ever relaxes the blocks starts at the bound where they have most room, another boxed one in
  /// its middle. The rest start where they are first seen.
  explicit CorePoint(const Decomposition& parts);

  /// `point + share * (core - point)`
  [[nodiscard]] std::vector<double> pulled(std::span<const double> point, double share) const;
  /// Moves the core this share of the way to the point.
  void move_towards(std::span<const double> point, double share);

 private:
  std::vector<double> core_;  ///< NaN where it is not yet known.
};

}  // namespace bmc

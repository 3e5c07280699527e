// The lecture's picture for a master with one column: the recourse function, the points visited, and the cuts.
#pragma once

#include <optional>
#include <string>

#include "runtime/reports/html/trail.hpp"

namespace bmc::html {

class RecoursePicture {
 public:
  /// Copies the decomposition, unless its blocks have integer columns or are too large to solve some hundred times.
  /// `sign` is -1 for a maximisation.
  RecoursePicture(const Decomposition& parts, double sign);

  /// Traces the function, so it is best called when the solve's clock has stopped.
  [[nodiscard]] std::string json(const Trail& trail) const;

 private:
  [[nodiscard]] Interval range(Interval seen) const;

  std::optional<Decomposition> parts_;
  double sign_;
  bool has_integers_;
};

}  // namespace bmc::html

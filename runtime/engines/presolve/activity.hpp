// What the bounds of its columns say about a row.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "compiler/matrix/problem.hpp"

namespace bmc {

/// One end of a row's range. Infinite terms are counted apart, so that a term can be taken out again.
struct Extreme {
  double unbounded = infinity;  ///< The value if any term is infinite.
  double finite = 0;
  double size = 0;  ///< The sum of the finite terms' magnitudes.
  int infinite_terms = 0;

  void add(double term);
  [[nodiscard]] double value() const { return infinite_terms > 0 ? unbounded : finite; }
  [[nodiscard]] double without(double term) const;
};

struct Activity {
  Extreme least{-infinity};
  Extreme greatest{infinity};
};

Activity activity(const Problem& problem, std::span<const Term> terms);

double largest_coefficient(std::span<const Term> terms);
double smallest_coefficient(std::span<const Term> terms);

/// A key under which parallel rows meet: terms / scale, in single precision.
using Direction = std::vector<std::pair<int, float>>;
Direction direction(std::span<const Term> terms, double scale);

/// If terms'x <= limit can be exceeded by at most e, no binary needs a coefficient larger than e. Shrinks those that
/// are, which keeps the integer solutions and cuts off fractional ones. False if nothing changed.
bool clip_binary_coefficients(const Problem& problem, std::span<Term> terms, double& limit);

}  // namespace bmc

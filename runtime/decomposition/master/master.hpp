// The master problem, as the classic loop sees it:
//
//   min  f'y + sum_g theta_g   over the master's rows and the cuts so far.
//
// No bound on theta_g is assumed. It stays out of the objective until it has a cut, and until then the master
// bounds nothing.
#pragma once

#include <cstdint>
#include <vector>

#include "runtime/decomposition/cuts/cut.hpp"
#include "runtime/numerics/judgement.hpp"

namespace bmc {

struct Proposal {
  enum class Kind : std::uint8_t {
    point,
    ray,   ///< The master is unbounded in this direction.
    none,  ///< The master is infeasible.
  };
  Kind kind = Kind::point;
  std::vector<double> levels;     ///< y
  std::vector<double> estimates;  ///< theta, -inf for a group without a cut; empty if the master did not propose it.
  double bound = -infinity;       ///< On the whole problem's optimum.
  std::int64_t nodes = 0;
  Origin origin = Origin::master;
  bool can_wait = false;  ///< The master will propose it again if its exact cost matters.
  bool is_stale = false;  ///< These levels have come up more often than any cut could account for.

  [[nodiscard]] bool repeats(const Proposal& other) const {
    return is_stale || (kind == other.kind && levels == other.levels && estimates == other.estimates);
  }
};

class Master {
 public:
  virtual ~Master() = default;
  /// Whether the cut excludes the proposal, as far as the master can tell the difference.
  [[nodiscard]] virtual bool is_violated(const Cut& cut, const Proposal& proposal) const = 0;
  virtual void add(const Cut& cut) = 0;
  /// Proposes a point within `gap` of the master's optimum. Throws Stopped and NumericalTrouble.
  virtual Proposal solve(Gap gap) = 0;
};

}  // namespace bmc

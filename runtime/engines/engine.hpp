// The seam for LP and MIP engines. An engine makes claims; `lp.hpp` and `mip.hpp` choose who runs, and check them.
// Every problem here is a minimisation.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "compiler/matrix/problem.hpp"
#include "runtime/machine/stop.hpp"
#include "runtime/numerics/certificates.hpp"

namespace bmc {

struct LpClaim {
  std::optional<LpStatus> status;  ///< None if the engine could not decide.
  /// Of an optimum; or, for an infeasible LP, multipliers as its duals; or, for an unbounded one, a ray as its levels.
  LpSolution solution;
  Basis basis;
  /// The optimum, infinite for an infeasible LP, from an engine that has allowed for rounding more closely than the
  /// check can.
  std::optional<double> bound;
};

/// Solves a scaled LP once, from a basis or else from scratch. Throws Stopped.
using LpEngine = LpClaim (*)(const LpView& lp, const Units& units, const Basis* start, const Stop& stop);

struct MipResult {
  Status status = Status::optimal;
  std::vector<double> levels;  ///< The best point, if `objective` is finite.
  double objective = infinity;
  double bound = -infinity;
  std::int64_t nodes = 0;
  std::vector<double> duals;  ///< Only for an LP.
  std::vector<double> ray;    ///< Only if it is unbounded.
};

/// A search of a MIP whose relaxation is bounded. It runs a little at a time, so that several can take turns.
class MipEngine {
 public:
  virtual ~MipEngine() = default;

  /// Searches on for about this many pivots. True once it has ended, be it at a limit or in trouble.
  virtual bool advance(std::int64_t pivots) = 0;
  /// A point found elsewhere. The engine may ignore it.
  virtual void offer(std::span<const double> /*levels*/) {}
  /// As things stand.
  [[nodiscard]] virtual MipResult result() const = 0;
};

}  // namespace bmc

// What the users of Clp and CBC in this folder share. Nothing outside it includes a COIN header.
#pragma once

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <algorithm>
#include <functional>
#include <memory>

#include "compiler/matrix/problem.hpp"
#include "runtime/machine/stop.hpp"
#include "runtime/numerics/certificates.hpp"

namespace bmc {

inline double to_coin(double bound) { return std::clamp(bound, -COIN_DBL_MAX, COIN_DBL_MAX); }
inline bool is_coin_infinite(double bound) { return std::abs(bound) >= 1e27; }

/// Loads the problem, to be minimised without its offset, and silences the solver.
void load(ClpSimplex& clp, const Problem& problem);
void load(ClpSimplex& clp, const LpView& lp);

Basis read_basis(const ClpSimplex& clp);
void write_basis(ClpSimplex& clp, const Basis& basis);

/// Asks after each pivot whether to end the simplex run.
class ClpStopper : public ClpEventHandler {
 public:
  explicit ClpStopper(std::function<bool()> must_stop) : must_stop_(std::move(must_stop)) {}
  explicit ClpStopper(const Stop& stop) : ClpStopper([stop] { return stop.reason().has_value(); }) {}
  int event(Event which) override;
  [[nodiscard]] ClpEventHandler* clone() const override { return new ClpStopper(*this); }

 private:
  std::function<bool()> must_stop_;
};

}  // namespace bmc

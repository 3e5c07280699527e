// No outcome is reported unchecked. A solution must meet the rows and lie within the gap of its bound; an infeasible
// model must show a conflict, and an unbounded one a ray. Where a check fails, the model is solved whole.
#pragma once

#include "runtime/decomposition/benders.hpp"
#include "runtime/driver/reporter.hpp"
#include "runtime/engines/conflict.hpp"
#include "runtime/engines/mip_orders.hpp"

namespace bmc {

struct Verdict : Outcome, Grounds {};

/// The `direct` mode, on a problem in the form of `core_problem`. Its outcome is not checked yet.
/// Bounds that stand in for none are put in only if they turn out to matter. Safe on a thread of its own.
Outcome solve_whole(const Problem& core, const MipOrders& orders, const Stop& stop);

/// For an outcome that was reached without the bounds that stand in for none: whether they matter after all.
bool needs_safeguards(const Problem& core, const Outcome& outcome);

/// Where an outcome came from.
enum class Provenance : std::uint8_t { whole, reformulated };

struct Judge {
  const Problem& core;
  Written written;
  Gap gap;
  const Stop& stop;
  Observer& observer;
  Solver solver = Solver::automatic;

  /// Callbacks hold a part of the model, so it cannot be solved whole.
  bool has_callbacks = false;
  /// Somebody will read the conflict, so it is worth making minimal.
  bool is_heard = true;

  [[nodiscard]] Verdict check(Outcome outcome, Provenance provenance) const;
};

}  // namespace bmc

// HiGHS as a MIP engine and as an LP engine. Both need `has_highs()`.
#pragma once

#include <memory>

#include "runtime/engines/highs/library.hpp"
#include "runtime/engines/mip_orders.hpp"

namespace bmc {

/// For a problem without SOS sets, which must outlive the engine.
/// `plain` leaves out the presolve, and narrows the tolerance.
std::unique_ptr<MipEngine> make_highs(const Problem& problem, Gap gap, Effort effort, const Stop& stop);

/// The dual simplex method, after a presolve unless there is a basis. It claims only optima.
LpClaim solve_by_highs(const LpView& lp, const Units& units, const Basis* start, const Stop& stop);

}  // namespace bmc

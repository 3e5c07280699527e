// CBC as a MIP engine.
#pragma once

#include <memory>
#include <string>

#include "runtime/engines/mip_orders.hpp"

namespace bmc {

/// For a problem with integer columns and SOS sets, which must outlive the engine, from the optimal basis of its
/// relaxation.
std::unique_ptr<MipEngine> make_cbc(const Problem& problem, const Basis& relaxed, Gap gap, Effort effort,
                                    const Stop& stop);

}  // namespace bmc

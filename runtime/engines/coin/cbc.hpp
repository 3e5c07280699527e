// CBC as a MIP engine.
#pragma once

#include <cstdint>
#include <memory>

#include "runtime/engines/engine.hpp"
#include "runtime/numerics/judgement.hpp"

namespace bmc {

enum class CbcEffort : std::uint8_t {
  full,   ///< The `cbc` program's cuts and heuristics, without its preprocessing. One such run at a time.
  plain,  ///< Branching and a few root cuts. Quick to start, and safe on several threads.
};

/// For a problem with integer columns and SOS sets, which must outlive the engine, from the optimal basis of its
/// relaxation.
std::unique_ptr<MipEngine> make_cbc(const Problem& problem, const Basis& relaxed, Gap gap, CbcEffort effort,
                                    const Stop& stop);

}  // namespace bmc

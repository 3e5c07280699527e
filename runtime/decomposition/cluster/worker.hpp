// What every rank but the first does: it holds its own blocks, and solves them when asked. It never prints; a failure
// goes to rank 0 as the reply.
#pragma once

#include <atomic>

#include "runtime/decomposition/cluster/transport.hpp"

namespace bmc {

/// Returns when rank 0 lets it go.
void serve(Transport& transport, const std::atomic<bool>& interrupt);

}  // namespace bmc

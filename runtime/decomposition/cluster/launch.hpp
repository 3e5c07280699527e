// Finds out whether this process is one of several that mpirun or srun started.
#pragma once

#include <memory>

#include "runtime/decomposition/cluster/transport.hpp"

namespace bmc {

/// Whether the environment shows other ranks that MPI can reach. `BMC_MPI=on` or `off` overrides it; any other value
/// throws std::runtime_error.
bool is_in_job();

/// Null for a lone process. Throws std::runtime_error if it is not alone and the MPI module cannot be loaded.
std::unique_ptr<Transport> join_job();

/// Whether a launcher started this process, even alone. Its output is then a terminal whatever the user's is.
bool is_launched();

/// Whether the launcher numbers this process 0, or not at all.
bool is_first_of_job();

}  // namespace bmc

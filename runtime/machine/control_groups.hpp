// The limits that a container or a batch system sets through Linux's control groups, in either version.
#pragma once

#include <string>

namespace bmc {

/// Each is the least among the process's groups and their parents, or infinite. `system` stands for the root of the
/// file system.
double memory_quota(const std::string& system = "");  ///< In bytes.
double cpu_quota(const std::string& system = "");     ///< In cores.

}  // namespace bmc

// `$call` and `execute`. No program is ever started: bmc does the work of three of GAMS's tools itself, and skips any
// other.
#pragma once

#include <string_view>

#include "grammar/data/table_reader.hpp"
#include "grammar/files/workspace.hpp"

namespace bmc::tools {

/// Returns the error level, which is 1 for a call that was skipped. Throws DataError for bad data.
int run_command(std::string_view command, Workspace& workspace, const data::Tell& tell);

}  // namespace bmc::tools

// The three files of an SMPS program.
#pragma once

#include <filesystem>

namespace bmc {

struct SmpsFiles {
  std::filesystem::path core;
  std::filesystem::path time;
  std::filesystem::path stoch;
};

/// `file` is the core, with the others beside it, or SCIP's .smps, which lists all three. Throws InputError.
SmpsFiles smps_files(const std::filesystem::path& file);

}  // namespace bmc

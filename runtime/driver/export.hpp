// `--write`: a problem as an MPS or LP file, with its partition beside it.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "compiler/partition/partition.hpp"
#include "runtime/stochastic/tree.hpp"

namespace bmc {

/// The file's ending, `.mps` or `.lp` with or without `.gz`, chooses the format. Returns a sentence on what was
/// written. Throws InputError.
std::string export_problem(const std::filesystem::path& file, const std::string& title, const Problem& problem,
                           std::optional<Partition> partition, std::vector<std::string> comments);

/// As SMPS: `file` is the core, and the other two go beside it.
std::string export_tree(const std::filesystem::path& file, const std::string& title, const ScenarioTree& tree,
                        Sense sense, std::vector<std::string> comments);

}  // namespace bmc

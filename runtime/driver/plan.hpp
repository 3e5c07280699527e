// The first step of a solve: what is to be solved, and how.
#pragma once

#include "compiler/partition/objective.hpp"
#include "runtime/driver/reporter.hpp"

namespace bmc {

struct Blueprint {
  /// `flags` override the request's options. Keeps a reference to the request's problem.
  /// Throws ModelError for a partition or an option that cannot work.
  Blueprint(const SolveRequest& request, std::span<const OptionSetting> flags, std::vector<std::string> notes);

  std::vector<OptionSetting> given;
  Settings settings;
  ObjectiveSubstitution reduced;
  Plan plan;
  std::optional<Partition> parts;        ///< Of the reduced problem. None to solve it whole.
  std::optional<Partition> uncut_parts;  ///< Where it is solved whole only because its blocks would give no cuts.
};

}  // namespace bmc

// One solve from end to end: plan it, solve its core and check the outcome, and restate that for the model as written.
#pragma once

#include <atomic>
#include <map>
#include <memory>
#include <vector>

#include "runtime/driver/reporter.hpp"

namespace bmc {

class Workers;
struct CutMemory;
using CutMemories = std::map<std::string, std::shared_ptr<CutMemory>>;

/// What the command line asks of every solve.
struct Orders {
  std::vector<OptionSetting> flags;  ///< They override the file's options.
  bool check_only = false;
  bool verify = false;
  const std::atomic<bool>* interrupt = nullptr;
  Workers* workers = nullptr;
  std::string write;               ///< The file to write in place of solving, or empty.
  std::vector<std::string> notes;  ///< For each plan.
  /// By model, for `keep-cuts`. Null if no solve will ask for them.
  std::shared_ptr<CutMemories> memories;
  /// Two stages are solved by way of their deterministic equivalent, whose split can be explained.
  bool needs_equivalent = false;
  bool assesses_samples = false;  ///< Somebody will read the confidence intervals.
  double seconds_spent = 0;       ///< Of the time limit, before this solve.

  [[nodiscard]] bool stops_at_plan() const { return check_only || !write.empty(); }
};

/// Throws ModelError for a partition or an option that cannot work.
Result solve(const SolveRequest& request, const Orders& orders, Reporter& reporter);

/// For a solve inside a callback: silent, and with none of the flags.
Result solve_nested(const SolveRequest& request, const std::atomic<bool>* interrupt);

}  // namespace bmc

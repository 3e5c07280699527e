// One solve from end to end: plan it, solve its core and check the outcome, and restate that for the model as written.
#pragma once

#include <atomic>
#include <vector>

#include "runtime/driver/reporter.hpp"

namespace bmc {

class Workers;

/// What the command line asks of every solve.
struct Orders {
  std::vector<OptionSetting> flags;  ///< They override the file's options.
  bool check_only = false;
  bool verify = false;
  const std::atomic<bool>* interrupt = nullptr;
  Workers* workers = nullptr;
  std::string write;               ///< The file to write in place of solving, or empty.
  std::vector<std::string> notes;  ///< For each plan.

  [[nodiscard]] bool stops_at_plan() const { return check_only || !write.empty(); }
};

/// Throws ModelError for a partition or an option that cannot work.
Result solve(const SolveRequest& request, const Orders& orders, Reporter& reporter);

}  // namespace bmc

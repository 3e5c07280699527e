// Runs one `solve`: expands the model, asks the host, and stores what comes back.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "compiler/evaluate/evaluator.hpp"
#include "compiler/execute/dialogue.hpp"
#include "compiler/execute/scenario_view.hpp"
#include "compiler/execute/script.hpp"
#include "compiler/run.hpp"
#include "compiler/stochastic/random_data.hpp"

namespace bmc::compiler {

/// What `option` statements have set so far.
struct SolveSettings {
  std::vector<OptionSetting> options;
  bool merge = true;  ///< Elements that are not in a solve keep their levels and marginals.
  bool marginals_read = false;
  std::map<std::string, double, std::less<>> defaults;  ///< For the attributes of models.
  std::optional<double> nested_seconds;                 ///< Inside a callback.
};

/// What solves share, and leave behind.
struct SolveMemory {
  RandomData data;
  ScenarioView view;
  std::map<double, std::function<void()>> handles;  ///< Each stores the results of a solve again.
  double last_handle = 0;
};

/// Whether it found a solution; nothing if the host asks that no further statement run.
std::optional<bool> run_solve(const Solve& solve, const SolveSettings& settings, SolveMemory& memory,
                              SymbolTable& symbols, Evaluator& evaluator, const Host& host,
                              const Dialogue::Runner& run_callback);

}  // namespace bmc::compiler

// Runs one `solve`: expands the model, asks the host, and stores what comes back.
#pragma once

#include <optional>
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
  std::optional<double> nested_seconds;  ///< Inside a callback.
};

/// What a run knows of chance.
struct Chances {
  RandomData data;
  ScenarioView view;
};

/// False if the host asks that no further statement run.
bool run_solve(const Solve& solve, const SolveSettings& settings, Chances& chances, SymbolTable& symbols,
               Evaluator& evaluator, const Host& host, const Dialogue::Runner& run_callback);

}  // namespace bmc::compiler

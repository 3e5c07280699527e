#include "runtime/frontends/cli/matrix_input.hpp"

#include <absl/strings/ascii.h>
#include <fmt/format.h>

#include <cmath>

#include "grammar/wording/counted.hpp"
#include "runtime/driver/scenarios.hpp"
#include "runtime/formats/annotations.hpp"
#include "runtime/formats/file_kind.hpp"
#include "runtime/formats/lp_reader.hpp"
#include "runtime/formats/mps_reader.hpp"
#include "runtime/machine/memory.hpp"

namespace bmc {
namespace {

namespace fs = std::filesystem;

/// The file beside the core, under either ending, in either case, compressed or not; the plainest name if there is
/// none.
fs::path beside(const fs::path& core, const std::string& ending, const std::string& long_ending) {
  for (const std::string& candidate : {ending, long_ending, absl::AsciiStrToUpper(ending)}) {
    for (const char* packing : {"", ".gz"}) {
      std::error_code unknown;
      if (fs::exists(sibling(core, candidate + packing), unknown)) return sibling(core, candidate + packing);
    }
  }
  return sibling(core, ending);
}

TwoStage read_smps(Command& command, const MatrixModel& core) {
  const Stages stages = read_time_file(TextFile(beside(command.file, ".tim", ".time")), core);
  const TextFile stoch(beside(command.file, ".sto", ".stoch"));
  const std::optional<Sample> sample =
      command.sample > 0 ? std::optional(Sample{command.sample, command.seed.value_or(1)}) : std::nullopt;
  const Distribution distribution = read_stoch_file(stoch, core, stages);
  constexpr double rounding = 5e-6;  // What probabilities of six digits commonly leave.
  if (sample) {
    command.orders.notes.push_back(fmt::format("The result is an estimate, from a sample of {} with seed {}.",
                                               counted(sample->size, "scenario"), sample->seed));
  } else if (const double total = distribution.total_probability(); std::abs(total - 1) > rounding) {
    command.orders.notes.push_back(fmt::format("The probabilities sum to {:g}. They are used as written.", total));
  }
  try {
    return expand_scenarios(core, stages, distribution, sample, memory_at_hand());
  } catch (const ModelError& error) {
    throw InputError({{.file = stoch.name()}, error.what(), error.remedy()});
  }
}

void run(Command& command, const Solvers& solvers) {
  const FileKind kind = kind_of(command.file);
  MatrixModel model = kind == FileKind::lp ? read_lp(TextFile(command.file)) : read_mps(TextFile(command.file));
  const std::string name = model.name.empty() ? sibling(command.file, "").filename().string() : model.name;
  SolveRequest request{.using_benders = true};
  if (kind == FileKind::smps_core) {
    TwoStage program = read_smps(command, model);
    if (suits_scenarios(command.orders) && !command.compares() && !command.explain)
      return solvers.by_scenario(name, std::move(program));
    request = deterministic_equivalent(program);
  } else {
    if (!command.annotations.empty()) {
      const TextFile file(command.annotations);
      request.tags = kind_of(command.annotations) == FileKind::ann ? read_ann(file, model) : read_dec(file, model);
    }
    request.levels.resize(model.problem.column_count());
    request.problem = std::move(model.problem);
  }
  request.model = name;
  solvers.whole(request);
}

}  // namespace

void run_matrix_input(Command& command, const Solvers& solvers) {
  try {
    run(command, solvers);
  } catch (const ModelError& error) {
    throw InputError({{.file = command.file}, error.what(), error.remedy()});
  }
}

}  // namespace bmc

#include "runtime/frontends/cli/matrix_input.hpp"

#include <fmt/format.h>

#include <cmath>

#include "grammar/wording/counted.hpp"
#include "runtime/driver/scenarios.hpp"
#include "runtime/formats/annotations.hpp"
#include "runtime/formats/dec_reader.hpp"
#include "runtime/formats/file_kind.hpp"
#include "runtime/formats/lp_reader.hpp"
#include "runtime/formats/mps_reader.hpp"
#include "runtime/formats/smps/file_set.hpp"
#include "runtime/formats/smps/first_stage.hpp"
#include "runtime/machine/memory.hpp"
#include "runtime/numerics/tolerances.hpp"

namespace bmc {
namespace {

TwoStage read_smps(Command& command, const SmpsFiles& files, MatrixModel& core) {
  const Stages stages = read_time_file(TextFile(files.time), core);
  const TextFile stoch(files.stoch);
  const std::optional<Sample> sample =
      command.sample > 0 ? std::optional(Sample{command.sample, command.seed.value_or(1)}) : std::nullopt;
  const Distribution distribution = read_stoch_file(stoch, core, stages);
  if (const std::vector<Change>& certain = distribution.certain_changes(); !certain.empty()) {
    change_core(core, certain);
    command.orders.notes.push_back(
        fmt::format("All scenarios differ alike from the core in {} of the first stage, and their values are used.",
                    counted(std::ssize(certain), "number")));
  }
  if (sample) {
    command.orders.notes.push_back(fmt::format("The result is an estimate, from a sample of {} with seed {}.",
                                               counted(sample->size, "scenario"), sample->seed));
  } else if (const double total = distribution.total_probability(); std::abs(total - 1) > tolerance.probability) {
    command.orders.notes.push_back(fmt::format("The probabilities sum to {:g}. They are used as written.", total));
  }
  try {
    return expand_scenarios(core, stages, distribution, sample, memory_at_hand());
  } catch (const ModelError& error) {
    throw InputError({{.file = stoch.name()}, error.what(), error.remedy()});
  }
}

Tags read_partition(Command& command, const MatrixModel& model) {
  const TextFile file(command.annotations);
  if (kind_of(command.annotations) == FileKind::ann) return read_ann(file, model);
  DecPartition partition = read_dec(file, model);
  if (partition.note) command.orders.notes.push_back(*partition.note);
  return std::move(partition.tags);
}

void run(Command& command, const Solvers& solvers) {
  const FileKind kind = kind_of(command.file);
  const SmpsFiles files = is_smps(kind) ? smps_files(command.file) : SmpsFiles{.core = command.file};
  if (std::error_code unknown; std::filesystem::equivalent(files.core, command.orders.write, unknown))
    throw ModelError("--write would overwrite the core, " + files.core.string(), "give it another name");
  MatrixModel model = kind == FileKind::lp ? read_lp(TextFile(files.core)) : read_mps(TextFile(files.core));
  command.orders.notes.insert(command.orders.notes.end(), model.notes.begin(), model.notes.end());
  const std::string name = model.name.empty() ? sibling(command.file, "").filename().string() : model.name;
  SolveRequest request{.using_benders = true};
  if (is_smps(kind)) {
    TwoStage program = read_smps(command, files, model);
    if (suits_scenarios(command.orders) && !command.compares() && !command.explain)
      return solvers.by_scenario(name, std::move(program));
    request = deterministic_equivalent(program);
  } else {
    if (!command.annotations.empty()) request.tags = read_partition(command, model);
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
